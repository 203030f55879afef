using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Planning;

/// <summary>Estimates of code lengths, in sixteenths of a bit.</summary>
internal static class CodeLength
{
    public const int Bit = 16;

    private static ReadOnlySpan<byte> Fractions =>
        [0, 1, 1, 2, 3, 3, 4, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 13, 14, 14, 15, 15, 15, 16];

    /// <summary>The logarithm of a positive number.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Log(long number)
    {
        int whole = Numbers.BitLength(number | 1) - 1;
        return (whole * Bit) + Fractions[(int)((number << 5) >> whole) & 31];
    }

    /// <summary>Of so many symbols of one kind among a total.</summary>
    [MethodImpl(Hot.Inline)]
    public static int OfShare(int count, int total) => count * (Log(total) - Log(count));

    /// <summary>Of so many decisions with so many of one outcome.</summary>
    [MethodImpl(Hot.Inline)]
    public static int OfFlags(int count, int total) => OfShare(count, total) + OfShare(total - count, total);

    /// <summary>Of numbers whose bit lengths have these counts, with a charge for learning each length.</summary>
    [MethodImpl(Hot.Loop)]
    public static int OfLengths(ReadOnlySpan<int> counts, int total)
    {
        int cost = 0;
        for (int length = 0, left = total; left > 0; length++)
        {
            left -= counts[length];
            cost += OfShare(counts[length], total)
                + (((counts[length] * Math.Max(0, length - 1)) + Math.Min(counts[length], 1)) * Bit);
        }

        return cost;
    }
}
