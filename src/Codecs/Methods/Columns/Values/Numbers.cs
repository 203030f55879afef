using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>The integer arithmetic that parsing, planning and coding share.</summary>
internal static class Numbers
{
    /// <summary>So many bits hold the bit length of any number.</summary>
    public const int LengthBits = 6;

    /// <summary>2^64 divided by the golden ratio, the usual multiplier for hashing.</summary>
    public const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>That of xorshift*, for the second part of a key.</summary>
    public const ulong OtherMultiplier = 0x2545F4914F6CDD1D;

    private static readonly long[] Powers =
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
    ];

    public static long PowerOfTen(int exponent) => Powers[exponent];

    /// <summary>Moves the decimal point to the right, or for a negative count to the left.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Shift(long number, int places) =>
        places == 0 ? number : places > 0 ? number * Powers[places] : number / Powers[-places];

    [MethodImpl(Hot.Inline)]
    public static long Magnitude(long number) => (number ^ (number >> 63)) - (number >> 63);

    [MethodImpl(Hot.Inline)]
    public static int BitLength(long number) => 64 - BitOperations.LeadingZeroCount((ulong)number);

    [MethodImpl(Hot.Inline)]
    public static uint Hash(uint seed, long number) =>
        (uint)((((ulong)number + (seed * OtherMultiplier)) * GoldenRatio) >> 32);

    /// <summary>The width of an index into a hash table with at least that many entries, within limits.</summary>
    public static int TableBits(long entries, int least, int most) => Math.Clamp(BitLength(entries), least, most);
}
