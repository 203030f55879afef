using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>The code lengths that spend the fewest bits on given counts, for an alphabet of any size.</summary>
internal static class HuffmanLengths
{
    /// <summary>A symbol that never occurs gets length 0, and a lone symbol gets 1.</summary>
    /// <param name="counts">One for each symbol.</param>
    /// <param name="limit">
    /// The longest code allowed, which must leave room for every symbol that occurs. Counts that add up to less than 2^32
    /// never reach the default.
    /// </param>
    [MethodImpl(Hot.Loop)]
    public static byte[] Of(ReadOnlySpan<int> counts, int limit = CanonicalCode.MaxLength)
    {
        long[] keys = RarestFirst(counts);
        long[] depths = new long[keys.Length];
        for (int rank = 0; rank < keys.Length; rank++)
        {
            depths[rank] = keys.Length == 1 ? 1 : keys[rank] >> 32;
        }

        if (keys.Length > 1)
        {
            MergeInPlace(depths);
            TurnIntoDepths(depths);
            depths = depths[0] > limit ? PackageMerge(keys, limit) : depths;
        }

        byte[] lengths = new byte[counts.Length];
        for (int rank = 0; rank < keys.Length; rank++)
        {
            lengths[~(int)keys[rank]] = (byte)depths[rank];
        }

        return lengths;
    }

    // A key is a count above the complement of its symbol. No two are equal, so every sort gives the same order.
    [MethodImpl(Hot.Loop)]
    private static long[] RarestFirst(ReadOnlySpan<int> counts)
    {
        int present = 0;
        foreach (int count in counts)
        {
            present += count > 0 ? 1 : 0;
        }

        long[] keys = new long[present];
        for (int symbol = 0; present > 0; symbol++)
        {
            if (counts[symbol] > 0)
            {
                keys[--present] = ((long)counts[symbol] << 32) | (uint)~symbol;
            }
        }

        Array.Sort(keys);
        return keys;
    }

    // Moffat and Katajainen's method: inner nodes are made in order of weight, so they can queue in the cells of the leaves
    // already taken. A node that has been merged keeps the index of its parent. A leaf wins a tie, which keeps the tree shallow.
    [MethodImpl(Hot.Loop)]
    private static void MergeInPlace(long[] cells)
    {
        for (int next = 0, leaf = 0, node = 0; next < cells.Length - 1; next++)
        {
            long weight = 0;
            for (int child = 0; child < 2; child++)
            {
                if (leaf == cells.Length || (node < next && cells[node] < cells[leaf]))
                {
                    weight += cells[node];
                    cells[node++] = next;
                }
                else
                {
                    weight += cells[leaf++];
                }
            }

            cells[next] = weight;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void TurnIntoDepths(long[] cells)
    {
        int node = cells.Length - 2, leaf = cells.Length - 1;
        cells[node] = 0;
        for (int inner = node - 1; inner >= 0; inner--)
        {
            cells[inner] = cells[cells[inner]] + 1;
        }

        // The places of a level that no inner node takes go to the commonest leaves that are left.
        for (int depth = 0, places = 1; places > 0; depth++)
        {
            int inner = 0;
            for (; node >= 0 && cells[node] == depth; node--)
            {
                inner++;
            }

            for (; places > inner; places--)
            {
                cells[leaf--] = depth;
            }

            places = 2 * inner;
        }
    }

    // Larmore and Hirschberg's method. Each level's list merges the leaves with the pairs of the list below it; a leaf's
    // depth is the number of levels at which it is among the cheapest items that the top level's 2n - 2 are made of.
    [MethodImpl(Hot.Loop)]
    private static long[] PackageMerge(long[] keys, int limit)
    {
        int width = 2 * keys.Length;
        bool[] isLeaf = new bool[limit * width];
        long[] below = new long[width], list = new long[width];
        for (int level = limit - 1, pairs = 0; level >= 0; level--)
        {
            for (int item = 0, leaf = 0, pair = 0; item < keys.Length + pairs; item++)
            {
                long pairWeight = pair < pairs ? below[2 * pair] + below[(2 * pair) + 1] : long.MaxValue;
                bool takesLeaf = isLeaf[(level * width) + item] = leaf < keys.Length && keys[leaf] >> 32 <= pairWeight;
                list[item] = takesLeaf ? keys[leaf++] >> 32 : pairWeight;
                pair += takesLeaf ? 0 : 1;
            }

            (below, list, pairs) = (list, below, (keys.Length + pairs) / 2);
        }

        long[] depths = new long[keys.Length];
        for (int level = 0, taken = width - 2; level < limit; level++)
        {
            int leaves = 0;
            foreach (bool leaf in isLeaf.AsSpan(level * width, taken))
            {
                if (leaf)
                {
                    depths[leaves++]++;
                }
            }

            taken = 2 * (taken - leaves);
        }

        return depths;
    }
}
