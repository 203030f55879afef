using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Primitives;

namespace TextCompression.Golden;

/// <summary>Follows a golden file's recipe with today's code.</summary>
internal static class GoldenWriter
{
    public static byte[] Make(GoldenFile file, bool portable = false)
    {
        if (file["From"] is string sound)
        {
            return Damage(file, file.Other(sound).Bytes);
        }

        if (file["Entries"] is not null)
        {
            return GoldenArchive.Make(file);
        }

        if (file.Chain is not { } chain)
        {
            return file.Parts.Length > 0
                ? GoldenFile.Concat(file.Parts.Select(part => part.Bytes))
                : throw new InvalidOperationException($"{file.Name} has to be made by another program.");
        }

        if (file.IsRetired)
        {
            throw new InvalidOperationException($"{file.Name} needs a retired model. For the living one, give its Version.");
        }

        MethodSettings settings = file.Settings with { Portable = portable };
        return file.Extension switch
        {
            ".tctable" => CodeTable.Train(chain.Methods[0], file.Records(), settings).File,
            ".sha256" => Digest(settings.Table!.File),
            ".records" => PackRecords(file, chain, settings),
            _ => Pack(file, new() { Chain = chain, Method = settings, Encoding = file.Encoding, Threads = 1 }),
        };
    }

    private static byte[] Pack(GoldenFile file, WriterSettings settings)
    {
        byte[] original = file.Original;
        using MemoryStream packed = new();
        if (file.Extension == ".tcz")
        {
            WriteBlocks(original, file.Number("BlockBytes"), file.Notes, settings, packed);
        }
        else
        {
            using FormatWriter writer = FormatCatalog.CreateWriter(packed, settings);
            writer.WriteAll(new MemoryStream(original));
        }

        return packed.ToArray();
    }

    // Where the writer cuts may change between releases, and it never cuts so small a text. So the recipe says where.
    private static void WriteBlocks(byte[] original, int? blockBytes, Notes notes, WriterSettings settings, Stream destination)
    {
        CodeUnit unit = settings.Encoding is { } text ? CodeUnits.OfCodePage(text.CodePage) : TextShape.UnitOf(original);
        List<IndexEntry> run = [];
        int offset = 0;
        do
        {
            int length = Math.Min(blockBytes ?? int.MaxValue, original.Length - offset);
            long? offsetInRun = blockBytes is null ? null : offset;
            using TczBlock block = TczBlock.Create(original.AsSpan(offset, length), unit, offsetInRun, settings, notes);
            block.Bytes.WriteTo(destination);
            run.Add(block.Entry);
            offset += length;
        }
        while (offset < original.Length);

        if (blockBytes is not null)
        {
            using ByteBuffer mark = EndMark.Create(run);
            mark.WriteTo(destination);
        }
    }

    private static byte[] PackRecords(GoldenFile file, MethodChain chain, MethodSettings settings)
    {
        using RecordCodec codec = RecordCodec.For(chain, settings);
        return Lines(file.Records().Select(record => Convert.ToBase64String(codec.Compress(record.Span).ToArray())));
    }

    private static byte[] Digest(byte[] bytes)
    {
        using SHA256 hash = SHA256.Create();
        IEnumerable<string> digits = hash.ComputeHash(bytes).Select(value => value.ToString("x2", CultureInfo.InvariantCulture));
        return Lines([string.Concat(digits)]);
    }

    private static byte[] Lines(IEnumerable<string> lines) =>
        Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => line + "\n")));

    private static byte[] Damage(GoldenFile file, byte[] bytes)
    {
        if (file["Put"]?.Split(':') is [string place, string hex])
        {
            GoldenFile.FromHex(hex).CopyTo(bytes, Position(int.Parse(place, CultureInfo.InvariantCulture)));
        }

        return [.. bytes.Take(Position(file.Number("Keep") ?? bytes.Length))];

        int Position(int number) => number < 0 ? bytes.Length + number : number;
    }
}
