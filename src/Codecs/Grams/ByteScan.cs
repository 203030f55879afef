using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Grams;

/// <summary>
/// The scans that let a search pass over most lines without decoding them. Each returns -1 where it finds nothing.
/// </summary>
internal static class ByteScan
{
    /// <summary>Setting this bit folds a letter's case, and changes no digit, point or hyphen.</summary>
    public const byte CaseBit = 0x20;

    /// <summary>
    /// The only characters beyond ASCII that a regular expression, in some culture, takes for a case of an ASCII letter.
    /// In UTF-8 they start with C4 or E2.
    /// </summary>
    public static readonly (char Letter, byte[] Twin)[] Twins =
        [('i', [.. "\u0130"u8]), ('i', [.. "\u0131"u8]), ('k', [.. "\u212A"u8])];

    /// <summary>Sets the bit that tells the two cases of an ASCII letter apart, in every byte.</summary>
    public static byte[] Fold(byte[] literal) => Array.ConvertAll(literal, value => (byte)(value | CaseBit));

    /// <summary>The first place from <paramref name="position"/> on whose bytes fold to those of a literal.</summary>
    [MethodImpl(Hot.Loop)]
    public static int FindFolded(ReadOnlySpan<byte> text, int position, byte[] folded)
    {
        int middle = folded.Length / 2, last = folded.Length - 1, places = text.Length - last;
        Vector<byte> caseBits = new(CaseBit), firsts = new(folded[0]), middles = new(folded[middle]), lasts = new(folded[last]);
        for (; position < places; position += Vector<byte>.Count)
        {
            // Three bytes of the literal rule out nearly every place. The last load ends at places + last, the text's end.
            Vector<byte> likely = position + Vector<byte>.Count > places
                ? Vector<byte>.One
                : Vector.Equals(Load(text, position) | caseBits, firsts)
                    & Vector.Equals(Load(text, position + middle) | caseBits, middles)
                    & Vector.Equals(Load(text, position + last) | caseBits, lasts);
            if (likely != Vector<byte>.Zero
                && FindAmong(text, position, Math.Min(places, position + Vector<byte>.Count), folded) is >= 0 and int found)
            {
                return found;
            }
        }

        return -1;
    }

    /// <summary>
    /// The first byte from <paramref name="position"/> on that is not printable ASCII, a tab or part of a line break.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static int FindUnusual(ReadOnlySpan<byte> text, int position)
    {
        Vector<byte> blanks = new((byte)' '), range = new((byte)('~' - ' '));
        Vector<byte> tabs = new((byte)'\t'), feeds = new((byte)'\n'), returns = new((byte)'\r');
        for (; position + Vector<byte>.Count <= text.Length; position += Vector<byte>.Count)
        {
            Vector<byte> bytes = Load(text, position);
            Vector<byte> allowed = Vector.Equals(bytes, tabs) | Vector.Equals(bytes, feeds) | Vector.Equals(bytes, returns);
            if (Vector.AndNot(Vector.GreaterThan(bytes - blanks, range), allowed) != Vector<byte>.Zero)
            {
                break;
            }
        }

        for (; position < text.Length; position++)
        {
            if (text[position] is not ((>= (byte)' ' and <= (byte)'~') or (byte)'\t' or (byte)'\n' or (byte)'\r'))
            {
                return position;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Loop)]
    private static int FindAmong(ReadOnlySpan<byte> text, int start, int end, byte[] folded)
    {
        for (int place = start; place < end; place++)
        {
            int equal = 0;
            while (equal < folded.Length && (text[place + equal] | CaseBit) == folded[equal])
            {
                equal++;
            }

            if (equal == folded.Length)
            {
                return place;
            }
        }

        return -1;
    }

    // Both callers check that a whole vector lies within the text.
    [MethodImpl(Hot.Inline)]
    private static Vector<byte> Load(ReadOnlySpan<byte> text, int position) =>
        Unsafe.ReadUnaligned<Vector<byte>>(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), position));
}
