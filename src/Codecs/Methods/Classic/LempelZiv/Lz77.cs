using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv;

internal sealed class Lz77() : FixedFieldMethod(
    31, "Lz77", "Writes triples: the distance and length of a match, and the byte after it.")
{
    [MethodImpl(Hot.Loop)]
    protected override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, FixedFields fields, MethodSettings settings)
    {
        using HashChainFinder finder = new(source, new(fields.WindowBits, Shortest: 1, fields.LargestLength), settings.Level);
        BitWriter writer = new(destination);
        Action<CodedToken>? trace = settings.Inspection?.Trace;
        for (int position = 0; position < source.Length;)
        {
            // The last byte of the block is kept for the last triple.
            settings.Cancellation.ThrowIfCancellationRequested();
            Match match = finder.Find(position, source.Length - 1, toBeat: 0);
            byte next = source[position + match.Length];
            ulong code = ((((ulong)Math.Max(0, match.Distance - 1) << fields.LengthBits) | (uint)match.Length) << 8) | next;
            int bits = fields.DistanceBits(position) + fields.LengthBits + 8;
            writer.Write(code, bits);
            trace?.Invoke(Triple(position, match, next, code, bits));
            position += match.Length + 1;
        }

        return writer.Finish();
    }

    [MethodImpl(Hot.Loop)]
    protected override void Decode(ReadOnlySpan<byte> source, Span<byte> destination, FixedFields fields)
    {
        BitReader reader = new(source);
        for (int position = 0; position < destination.Length;)
        {
            ulong code = reader.Read(fields.DistanceBits(position) + fields.LengthBits + 8);
            Match match = new((int)(code >> 8) & fields.LargestLength, (int)(code >> (8 + fields.LengthBits)) + 1);
            if (match.Length > 0)
            {
                match.CopyTo(destination[..^1], position);
            }

            position += match.Length;
            destination[position++] = (byte)code;
        }

        reader.Finish();
    }

    private static CodedToken Triple(int position, Match match, byte next, ulong code, int bits) => new(
        position, match.Length + 1, $"({match.Distance},{match.Length},{Notation.Printable([next])})", Notation.Bits(code, bits));
}
