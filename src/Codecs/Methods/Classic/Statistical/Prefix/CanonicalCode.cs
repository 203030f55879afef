using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>The prefix code that follows from its lengths alone: codes count upwards by length, and then by symbol.</summary>
internal static class CanonicalCode
{
    public const int MaxLength = BitWriter.MaxBits;

    /// <summary>Each symbol's code, in the low bits as <see cref="BitWriter"/> takes it. Length 0 means no code.</summary>
    [MethodImpl(Hot.Loop)]
    public static ulong[] Assign(ReadOnlySpan<byte> lengths)
    {
        ulong[] next = FirstCodes(CountByLength(lengths)), codes = new ulong[lengths.Length];
        for (int symbol = 0; symbol < lengths.Length; symbol++)
        {
            codes[symbol] = lengths[symbol] == 0 ? 0 : next[lengths[symbol]]++;
        }

        return codes;
    }

    /// <summary>How many symbols have each length, up to the longest that occurs. The count for length 0 is left at 0.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] CountByLength(ReadOnlySpan<byte> lengths)
    {
        Span<int> counts = stackalloc int[MaxLength + 1];
        counts.Clear();
        int longest = 0;
        foreach (byte length in lengths)
        {
            if (length > 0)
            {
                longest = length <= MaxLength ? Math.Max(longest, length) : throw Failure.Corrupt("a code is too long");
                counts[length]++;
            }
        }

        return counts[..(longest + 1)].ToArray();
    }

    /// <summary>The lowest code of each length. Counts that no prefix code has room for are damage.</summary>
    public static ulong[] FirstCodes(int[] countByLength)
    {
        ulong[] first = new ulong[countByLength.Length];
        for (int length = 1; length < first.Length; length++)
        {
            first[length] = (first[length - 1] + (uint)countByLength[length - 1]) << 1;
            if (first[length] + (uint)countByLength[length] > 1UL << length)
            {
                throw Failure.Corrupt("a prefix code is overfull");
            }
        }

        return first;
    }
}
