using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Window;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

internal sealed class Lzh() : WindowMethod(33, "Lzh", "Finds literals and matches as Lzss does, and gives them Huffman codes.")
{
    /// <summary>The format fixes this, so that damaged data cannot ask for new tables every few bytes.</summary>
    private const int SectionTokens = 1 << 14;

    public override IReadOnlyList<MethodOption> Options => [WindowBits];

    public override bool HasCodeTable => true;

    protected override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, int windowBits, MethodSettings settings)
    {
        MatchLimits limits = new(windowBits, SectionCode.ShortestMatch, SectionCode.LongestMatch);
        using HashChainFinder finder = new(source, limits, settings.Level);
        using PooledArray<Match> batch = new(Math.Min(SectionTokens, source.Length));
        BitWriter writer = new(destination);
        long tableBits = 0;
        for (int position = 0, section = 1; position < source.Length; section++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            Span<Match> tokens = batch.Span[..finder.Parse(position, batch.Span)];
            SectionCode code = new(tokens, source[position..]);
            settings.Inspection?.Table?.AddRange(code.Describe($"Section {section}"));
            long start = writer.BitCount;
            code.WriteTables(ref writer);
            tableBits += writer.BitCount - start;
            position = WriteTokens(source, position, tokens, code, ref writer, settings.Inspection?.Trace);
        }

        return writer.Finish() - tableBits;
    }

    protected override void Decode(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        BitReader reader = new(source);
        for (int position = 0; position < destination.Length;)
        {
            (CanonicalDecoder heads, CanonicalDecoder distances) = SectionCode.ReadTables(ref reader);
            reader = ReadTokens(reader, heads, distances, destination, ref position);
        }

        reader.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private static int WriteTokens(
        ReadOnlySpan<byte> source, int position, Span<Match> tokens, SectionCode code, ref BitWriter writer,
        Action<CodedToken>? trace)
    {
        foreach (Match match in tokens)
        {
            (ulong value, int bits) = code.Encode(match, source[position]);
            writer.Write(value, bits);
            trace?.Invoke(Token(source, position, match, value, bits));
            position += match.Length;
        }

        return position;
    }

    // The reader goes in and out by value, so that it can stay in registers.
    [MethodImpl(Hot.Loop)]
    private static BitReader ReadTokens(
        BitReader reader, CanonicalDecoder heads, CanonicalDecoder distances, Span<byte> destination, scoped ref int written)
    {
        int position = written;
        for (int left = SectionTokens; left > 0 && position < destination.Length; left--)
        {
            (int bytes, int bits) = SectionCode.Decode(reader.Peek(), heads, distances, destination, position);
            reader.Skip(bits);
            position += bytes;
        }

        written = position;
        return reader;
    }
}
