using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Tests.Lines;

/// <summary>Files of small blocks with notes, which the writer makes only of megabytes.</summary>
internal static class NotedFiles
{
    /// <summary>One part, with a stored block for each piece.</summary>
    public static byte[] Part(
        IReadOnlyList<byte[]> pieces, CodeUnit unit = CodeUnit.Byte, RecordedEncoding? encoding = null, Func<bool> isNoted = null)
    {
        using MemoryStream file = new();
        List<IndexEntry> run = [];
        WriterSettings settings = Containers.Using("Stored") with { Encoding = encoding };
        foreach (byte[] piece in pieces)
        {
            long? offset = pieces.Count == 1 ? null : run.Sum(entry => entry.OriginalLength);
            Notes notes = isNoted?.Invoke() == false ? default : BlockNotes.Describe(piece, unit);
            using TczBlock block = TczBlock.Create(piece, unit, offset, settings, notes);
            block.Bytes.WriteTo(file);
            run.Add(block.Entry);
        }

        using ByteBuffer mark = pieces.Count == 1 ? new() : EndMark.Create(run);
        return [.. file.ToArray(), .. mark.Span];
    }

    /// <summary>The text in parts and blocks of any size and either version, cut mostly but not always after a line.</summary>
    public static byte[] Scattered(string text, int codePage, Random random)
    {
        CodeUnit unit = CodeUnits.OfCodePage(codePage);
        byte[] bytes = Texts.Encode(text, codePage);
        List<byte> file = [];
        List<byte[]> pieces = [];
        for (int start = 0, end; start < bytes.Length; start = end)
        {
            end = Math.Min(bytes.Length, start + (unit.Width() * random.Next(1, random.Next(8) == 0 ? 6000 : 600)));
            for (bool isAtLine = random.Next(8) > 0; isAtLine && end < bytes.Length && unit.Last(bytes.AsSpan(..end)) != '\n';)
            {
                end += unit.Width();
            }

            pieces.Add(bytes[start..end]);
            if (end == bytes.Length || random.Next(4) == 0)
            {
                file.AddRange(Part(pieces, unit, new(codePage), () => random.Next(12) > 0));
                file.AddRange(random.Next(8) == 0 ? Part([[]]) : []);
                pieces.Clear();
            }
        }

        return file.Count > 0 ? [.. file] : Part([[]]);
    }

    public static TextSource OpenStream(byte[] file, TextSettings settings = null) =>
        TextSource.In(new(new Unseekable(file)), FormatCatalog.Tcz, settings ?? new()).Single();

    private sealed class Unseekable(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }
    }
}
