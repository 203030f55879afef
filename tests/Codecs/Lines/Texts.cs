using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Tests.Lines;

/// <summary>Texts and sources whose borders fall everywhere.</summary>
internal static class Texts
{
    public static Gen<string> Short { get; } =
        Gen.OneOf("a", "b c", "é", "東京", "🙂", "\r", "\n", "\r\n", "\n\n").Array[0, 40].Select(string.Concat);

    /// <summary>Several blocks of <see cref="Tcz"/>, with a line now and then that fills some of them.</summary>
    public static Gen<string> Long { get; } = Gen.Select(Gen.Int, Gen.OneOf("\n", "\r", "\r\n"), (seed, lineEnd) =>
    {
        Random random = new(seed);
        IEnumerable<string> lines = Enumerable.Range(0, random.Next(900)).Select(number =>
            random.Next(9) == 0 ? ""
            : $"line {number} " + string.Concat(Enumerable.Repeat("é🙂", random.Next(200) == 0 ? 2000 : 3)));
        return string.Join(lineEnd, lines) + (random.Next(2) == 0 ? lineEnd : "");
    });

    public static List<string> LinesOf(string text)
    {
        using StringReader reader = new(text);
        List<string> lines = [];
        while (reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return lines;
    }

    public static byte[] Encode(string text, int codePage, bool withMark = false) =>
        [.. withMark ? TextEncodings.Preamble(codePage) : [], .. TextEncodings.Strict(codePage).GetBytes(text)];

    /// <summary>A .tcz with blocks of 4 KB.</summary>
    public static byte[] Tcz(byte[] original, RecordedEncoding? encoding = null)
    {
        using MemoryStream packed = new();
        using FormatWriter writer =
            FormatCatalog.Tcz.CreateWriter(packed, new() { Chain = new(new SmallBlocks()), Encoding = encoding, Threads = 1 });
        writer.Write(original);
        writer.Finish();
        return packed.ToArray();
    }

    public static TextSource Open(byte[] file, TextSettings settings = null)
    {
        SourceBuffer source = new(new MemoryStream(file));
        return TextSource.In(source, FormatDetector.DetectOrPlain(source, null, null), settings ?? new()).Single();
    }

    public static TextSource InPieces(byte[] original, int pieceBytes, TextSettings settings = null) =>
        new(() => new PieceReader(original, pieceBytes), settings ?? new());

    /// <summary>What a sequence gives before it fails, and how it does.</summary>
    public static (List<T> Items, CompressionException Failure) UntilFailure<T>(IEnumerable<T> sequence)
    {
        List<T> items = [];
        return (items, Assert.Throws<CompressionException>(() => sequence.All(item =>
        {
            items.Add(item);
            return true;
        })));
    }

    public static TextSettings WarningInto(List<string> warnings) => new() { Reader = new() { Warn = warnings.Add } };

    private sealed class SmallBlocks() : Method(1, "Stored", MethodFamily.Standard, "Stored in the smallest blocks.")
    {
        public override int BlockSize => TextShape.SampleBytes;

        public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
            destination.Write(source);

        public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
            source.CopyTo(destination);
    }

    private sealed class PieceReader(byte[] bytes, int pieceBytes) : FormatReader
    {
        private int _position;

        public override string FormatName => "Pieces";

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> piece = new(bytes, _position, Math.Min(pieceBytes, bytes.Length - _position));
            _position += piece.Count;
            return piece;
        }

        public override void Dispose()
        {
        }
    }
}
