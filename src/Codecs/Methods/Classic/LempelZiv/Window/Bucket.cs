using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>
/// Numbers that have the same length and the same top three bits. They are about equally likely, so one symbol stands for them
/// all, and the bits below follow it as they are.
/// </summary>
internal readonly record struct Bucket(int Symbol, int ExtraBits)
{
    public int First => (Symbol - (4 * ExtraBits)) << ExtraBits;

    public int Last => First + (1 << ExtraBits) - 1;

    /// <summary>How many buckets the numbers of up to that many bits fall into.</summary>
    public static int CountFor(int bits) => 4 * (bits - 1);

    [MethodImpl(Hot.Inline)]
    public static Bucket Holding(int number)
    {
        int extraBits = BitOperations.Log2((uint)number | 4) - 2;
        return new((4 * extraBits) + (number >> extraBits), extraBits);
    }

    [MethodImpl(Hot.Inline)]
    public static Bucket OfSymbol(int symbol)
    {
        int octave = symbol >> 2;
        return new(symbol, octave + (-octave >> 31));
    }
}
