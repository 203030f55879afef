using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>Byte values from the commonest to the rarest, for codes that follow from a symbol's rank.</summary>
internal static class Ranking
{
    /// <summary>The values that have a weight. Ties go by first appearance in the text, and then by value.</summary>
    [MethodImpl(Hot.Loop)]
    public static byte[] Of(int[] weights, ReadOnlySpan<byte> text = default, bool foldsCase = false)
    {
        long[] keys = new long[weights.Length];
        int count = 0;
        for (int value = 0; value < weights.Length; value++)
        {
            if (weights[value] > 0)
            {
                keys[count++] = ((long)-weights[value] << 8) | (uint)value;
            }
        }

        Array.Sort(keys, 0, count);
        byte[] ranking = new byte[count];
        for (int start = 0, end = 1; start < count; start = end++)
        {
            while (end < count && keys[end] >> 8 == keys[start] >> 8)
            {
                end++;
            }

            // Only ties are searched for, since finding a rare byte means reading most of the text.
            if (end - start > 1)
            {
                SortByAppearance(keys, start, end, text, foldsCase);
            }

            for (int rank = start; rank < end; rank++)
            {
                ranking[rank] = (byte)keys[rank];
            }
        }

        return ranking;
    }

    /// <summary>For each byte value its rank, from 0; those that are missing all have the rank after the last.</summary>
    public static int[] RanksOf(byte[] ranking)
    {
        int[] ranks = new int[256];
        ranks.AsSpan().Fill(ranking.Length);
        for (int rank = 0; rank < ranking.Length; rank++)
        {
            ranks[ranking[rank]] = rank;
        }

        return ranks;
    }

    public static void Write(ReadOnlySpan<byte> ranking, ByteBuffer destination)
    {
        destination.Write((byte)(ranking.Length - 1));
        destination.Write(ranking);
    }

    public static ReadOnlySpan<byte> Read(scoped ref ByteReader reader) => reader.ReadBytes(reader.ReadByte() + 1);

    /// <summary>The same for a reader that does not go on to <see cref="Assign"/>, which would find a repeated value.</summary>
    public static byte[] ReadDistinct(ref ByteReader reader)
    {
        byte[] ranking = Read(ref reader).ToArray();
        int[] ranks = RanksOf(ranking);
        for (int rank = 0; rank < ranking.Length; rank++)
        {
            if (ranks[ranking[rank]] != rank)
            {
                throw Failure.Corrupt("a symbol stands twice in the dictionary");
            }
        }

        return ranking;
    }

    /// <summary>Gives each value of an untrusted ranking the code of its rank, counted from 1.</summary>
    public static Codeword[] Assign(ReadOnlySpan<byte> ranking, Func<int, Codeword> codeOfRank)
    {
        Codeword[] words = new Codeword[256];
        for (int index = 0; index < ranking.Length; index++)
        {
            ref Codeword word = ref words[ranking[index]];
            word = word.Length == 0 ? codeOfRank(index + 1) : throw Failure.Corrupt("a byte value has two ranks");
        }

        return words;
    }

    /// <summary>The bits that the ranked values would take in all.</summary>
    public static long Cost(byte[] ranking, int[] weights, Func<int, int> lengthOfRank)
    {
        long bits = 0;
        for (int index = 0; index < ranking.Length; index++)
        {
            bits += (long)weights[ranking[index]] * lengthOfRank(index + 1);
        }

        return bits;
    }

    private static void SortByAppearance(long[] keys, int start, int end, ReadOnlySpan<byte> text, bool foldsCase)
    {
        foreach (ref long key in keys.AsSpan(start, end - start))
        {
            byte value = (byte)key;
            key = ((long)(uint)text.IndexOfAny(value, foldsCase ? CaseShifts.ToUpper(value) : value) << 8) | value;
        }

        Array.Sort(keys, start, end - start);
    }
}
