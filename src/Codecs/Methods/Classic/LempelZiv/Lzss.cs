using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

internal sealed class Lzss() : FixedFieldMethod(
    32, "Lzss", "Writes a flag bit and then a byte, or the distance and length of a match.")
{
    private const int LiteralBits = 1 + 8;

    [MethodImpl(Hot.Loop)]
    protected override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, FixedFields fields, MethodSettings settings)
    {
        int shortest = ShortestMatch(fields);
        MatchLimits limits = new(fields.WindowBits, shortest, shortest + fields.LargestLength);
        using HashChainFinder finder = new(source, limits, settings.Level);
        BitWriter writer = new(destination);
        Action<CodedToken>? trace = settings.Inspection?.Trace;
        Span<Match> batch = stackalloc Match[512];
        for (int position = 0; position < source.Length;)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            foreach (Match match in batch[..finder.Parse(position, batch)])
            {
                (ulong code, int bits) = (source[position], LiteralBits);
                if (!match.IsLiteral)
                {
                    bits = 1 + fields.DistanceBits(position) + fields.LengthBits;
                    code = ((ulong)(match.Distance - 1) << fields.LengthBits) | (uint)(match.Length - shortest);
                    code |= 1UL << (bits - 1);
                }

                writer.Write(code, bits);
                trace?.Invoke(Token(source, position, match, code, bits));
                position += match.Length;
            }
        }

        return writer.Finish();
    }

    [MethodImpl(Hot.Loop)]
    protected override void Decode(ReadOnlySpan<byte> source, Span<byte> destination, FixedFields fields)
    {
        BitReader reader = new(source);
        int shortest = ShortestMatch(fields);
        for (int position = 0; position < destination.Length;)
        {
            ulong next = reader.Peek();
            if ((long)next >= 0)
            {
                destination[position++] = (byte)(next >> (64 - LiteralBits));
                reader.Skip(LiteralBits);
                continue;
            }

            int bits = fields.DistanceBits(position) + fields.LengthBits;
            ulong code = next << 1 >> (64 - bits);
            reader.Skip(1 + bits);
            Match match = new(((int)code & fields.LargestLength) + shortest, (int)(code >> fields.LengthBits) + 1);
            match.CopyTo(destination, position);
            position += match.Length;
        }

        reader.Finish();
    }

    /// <summary>The shortest match that takes fewer bits than its bytes do as literals, or four if that is less.</summary>
    private static int ShortestMatch(FixedFields fields) =>
        Math.Min(4, ((1 + fields.WindowBits + fields.LengthBits) / LiteralBits) + 1);
}
