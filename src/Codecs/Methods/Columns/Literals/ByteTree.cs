using TextCompression.Codecs.Methods.Columns.Entropy;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Literals;

/// <summary>
/// Splits bytes into decisions, fewer for common ones. It keeps them in order, so that digits and letters of a case share
/// their first decisions, and numbers its nodes level by level, so that the busy ones share cache lines.
/// </summary>
internal sealed class ByteTree
{
    /// <summary>There are fewer nodes than this.</summary>
    public const int Symbols = 256;

    private const int LevelBits = 3;

    /// <summary>Bytes that are rarer than one in two to this power count as equally rare.</summary>
    private const int HighestLevel = (1 << LevelBits) - 1;

    /// <param name="levels">For each byte 0 if it is absent, and else the bit length of its weight.</param>
    private ByteTree(ReadOnlySpan<int> levels)
    {
        Span<int> symbols = stackalloc int[Symbols], sums = stackalloc int[Symbols + 1];
        int count = 0;
        for (int symbol = 0; symbol < Symbols; symbol++)
        {
            // Two are always there, so that the root is a decision.
            if (levels[symbol] > 0 || symbol is 0 or ' ')
            {
                (symbols[count], sums[count + 1]) = (symbol, sums[count] + (1 << levels[symbol]));
                count++;
            }
        }

        Span<int> starts = stackalloc int[Symbols], ends = stackalloc int[Symbols];
        ends[0] = count;
        for (int node = 0, nodes = 1; node < nodes; node++)
        {
            int start = starts[node], end = ends[node], split = start + 1;
            while (split < end - 1 && sums[split] + sums[split + 1] < sums[start] + sums[end])
            {
                split++;
            }

            Splits[node] = (short)symbols[split];
            for (int half = 0; half < 2; half++)
            {
                (starts[nodes], ends[nodes]) = half == 0 ? (start, split) : (split, end);
                Children[(2 * node) + half] = (short)(ends[nodes] - starts[nodes] == 1 ? ~symbols[starts[nodes]] : nodes++);
            }
        }
    }

    /// <summary>For each node, the first byte of its upper half.</summary>
    public short[] Splits { get; } = new short[Symbols];

    /// <summary>At twice a node plus a decision, the next node, or the complement of a byte.</summary>
    public short[] Children { get; } = new short[2 * Symbols];

    /// <summary>Writes the tree that suits a text, or reads one.</summary>
    public static ByteTree Code<TSide>(ref Channel<TSide> channel, scoped ReadOnlySpan<byte> text)
        where TSide : struct
    {
        int[] levels = Channel<TSide>.Writes ? LevelsOf(Histogram.Count(text)) : new int[Symbols];
        for (int symbol = 0, previous = 0; symbol < Symbols; previous = levels[symbol++])
        {
            levels[symbol] = channel.Tree(levels[symbol], LevelBits, Topic.Level, (previous + 2) / 3);
        }

        return new(levels);
    }

    private static int[] LevelsOf(int[] counts)
    {
        int longest = 0;
        foreach (int count in counts)
        {
            longest = Math.Max(longest, Numbers.BitLength(count));
        }

        for (int symbol = 0, excess = Math.Max(0, longest - HighestLevel); symbol < Symbols; symbol++)
        {
            counts[symbol] = counts[symbol] == 0 ? 0 : Math.Max(1, Numbers.BitLength(counts[symbol]) - excess);
        }

        return counts;
    }
}
