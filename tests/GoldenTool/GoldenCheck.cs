using TextCompression.Codecs;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Golden;

/// <summary>Holds today's code to a golden file. It needs no test framework, so that it runs on every runtime.</summary>
internal static class GoldenCheck
{
    /// <summary>What is wrong, or null.</summary>
    public static string? FindFault(GoldenFile file, bool portable = false)
    {
        try
        {
            string? fault = Read(file, portable);
            return file.Error is not null ? $"It was read, and must fail with {file.Error}."
                : fault is not null || !IsRepeatable(file) ? fault
                : Compare(GoldenWriter.Make(file, portable), file.Bytes, "Writing it again");
        }
        catch (CompressionException failure)
        {
            return failure.Error == file.Error ? null : $"{failure.Error}: {failure.Message}";
        }
    }

    /// <summary>The blocks of a sound .tcz, each valid until the next.</summary>
    public static IEnumerable<TczBlock> Blocks(GoldenFile file)
    {
        using SourceBuffer source = new(new MemoryStream(file.Bytes));
        foreach (IndexedBlock place in new TczIndex(source).Blocks)
        {
            source.Seek(place.Position);
            using TczBlock block = TczBlock.Read(source);
            yield return block;
        }
    }

    // What a library writes depends on its version, and what Auto picks is free to change.
    private static bool IsRepeatable(GoldenFile file) => !file.IsRetired
        && file.Chain?.Methods.All(method => method is Stored or not (Auto or { Family: MethodFamily.Standard })) == true;

    private static string? Read(GoldenFile file, bool portable) => file.Extension switch
    {
        ".sha256" => null,
        ".tctable" => CodeTable.Read(file.Bytes).Method == file.Chain?.Single ? null : "It is a table for another method.",
        ".records" => ReadRecords(file),
        ".tcz" when portable && file.Error is null => ReadPortably(file),
        _ => ReadData(file),
    };

    private static string? ReadData(GoldenFile file)
    {
        using SourceBuffer source = new(new MemoryStream(file.Bytes));
        using FormatReader reader = ArchiveCatalog.CreateReader(
            source,
            FormatDetector.Detect(source, suggested: FormatCatalog.ForPath(file.Name)),
            new() { Table = file.Table, ChecksNotes = true });
        RecordedEncoding? encoding = reader.Encoding;
        return Compare(reader.ReadAll(int.MaxValue), file.Original, "Reading it")
            ?? (encoding == (file.Parts.FirstOrDefault() ?? file).Encoding ? null : $"It records the encoding {encoding}.");
    }

    // A reader has no setting for the portable paths, so this goes through the index and undoes the stages itself.
    private static string? ReadPortably(GoldenFile file)
    {
        MethodSettings settings = new() { Table = file.Table, Portable = true, Arm64Variant = file.IsArm64Variant };
        return Compare(GoldenFile.Concat(Blocks(file).Select(Expand)), file.Original, "Reading it");

        byte[] Expand(TczBlock block)
        {
            byte[] original = new byte[block.Header.OriginalLength];
            Stage.ExpandAll(block.Header.Stages, block.Payload, original, settings);
            return original;
        }
    }

    private static string? ReadRecords(GoldenFile file)
    {
        using RecordCodec codec = RecordCodec.For(file.Chain!, new() { Table = file.Table, Arm64Variant = file.IsArm64Variant });
        IEnumerable<byte[]> lines = File.ReadLines(file.FullPath)
            .Select(line => (byte[])[.. codec.Expand(Convert.FromBase64String(line)), (byte)'\n']);
        return Compare(GoldenFile.Concat(lines), file.Original, "Reading it");
    }

    private static string? Compare(byte[] actual, byte[] expected, string action) => actual.AsSpan().SequenceEqual(expected)
        ? null
        : $"{action} gives other bytes: {actual.Length} of them, where {expected.Length} are expected.";
}
