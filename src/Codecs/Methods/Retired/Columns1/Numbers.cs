using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>The integer arithmetic of the model.</summary>
internal static class Numbers
{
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
        (uint)((((ulong)number + (seed * 0x2545F4914F6CDD1DUL)) * 0x9E3779B97F4A7C15UL) >> 32);

    /// <summary>The width of an index into a hash table with at least that many entries, within limits.</summary>
    public static int TableBits(long entries, int least, int most) => Math.Clamp(BitLength(entries), least, most);
}
