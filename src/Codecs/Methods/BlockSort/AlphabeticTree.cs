using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// The yes-or-no questions that single out a byte. The bytes in use are numbered in order, and each node halves a range of
/// them by weight, so a common byte takes few questions and bytes of a kind share their first ones.
/// </summary>
internal sealed class AlphabeticTree
{
    /// <summary>Added to a side where that child is the symbol itself.</summary>
    public const int AtLeaf = 4;

    private const int MaxLevel = 24;

    private readonly long[] _weightBelow;
    private int _nodeCount;

    private AlphabeticTree(byte[] bytes, long[] weightBelow)
    {
        (Bytes, _weightBelow) = (bytes, weightBelow);
        Children = new short[2 * bytes.Length];
        Leanings = new int[bytes.Length];
        Cells = new Cell[(bytes.Length + 1) * bytes.Length];
        Root = Split(0, bytes.Length);
    }

    /// <summary>The byte that each symbol stands for.</summary>
    public byte[] Bytes { get; }

    /// <summary>A node's number, or the complement of a symbol.</summary>
    public int Root { get; }

    /// <summary>Two for each node, in the form of <see cref="Root"/>. There is one node fewer than symbols.</summary>
    public short[] Children { get; }

    /// <summary>For each node, roughly the log odds of its second child.</summary>
    public int[] Leanings { get; }

    /// <summary>A row for each symbol and a last one for no symbol, each with a cell for each node.</summary>
    public Cell[] Cells { get; }

    /// <summary>Codes each byte's level, which is the bit length of its count of runs, and builds the tree from those.</summary>
    [MethodImpl(Hot.Loop)]
    public static unsafe AlphabeticTree Code<TWay>(ref DecisionCoder<TWay> coder, ReadOnlySpan<byte> column)
        where TWay : struct
    {
        const int Rate = 96;
        int[] runs = new int[256], byStep = new int[MaxLevel], byNeighbour = new int[6];
        Span<byte> bytes = stackalloc byte[256];
        CountRuns(DecisionCoder<TWay>.Writes ? column : [], runs);
        long[] weightBelow = new long[257];
        int used = 0;
        for (int value = 0, previous = 0; value < runs.Length; value++)
        {
            coder.MakeRoom();
            int actual = 32 - BitOperations.LeadingZeroCount((uint)runs[value]), level = 0;
            for (int bit = 1; bit != 0 && level < MaxLevel; level += bit)
            {
                ref int neighbour = ref byNeighbour[(level == 0 ? 1 : 4) + Math.Sign(previous - level)];
                int probability = Odds.Probability(Odds.Table, byStep[level] + neighbour);
                bit = coder.Code(level < actual ? 1 : 0, probability);
                byStep[level] += Odds.Error(bit, probability) * (Rate / 4);
                neighbour += Odds.Error(bit, probability) * Rate;
            }

            previous = level;
            if (level > 0)
            {
                weightBelow[used + 1] = weightBelow[used] + (1L << level);
                bytes[used++] = (byte)value;
            }
        }

        return used > 0 ? new(bytes[..used].ToArray(), weightBelow) : throw Failure.Corrupt("a block uses no byte value");
    }

    [MethodImpl(Hot.Loop)]
    private static void CountRuns(ReadOnlySpan<byte> column, Span<int> runs)
    {
        int previous = 256;
        foreach (byte value in column)
        {
            runs[value] += -(value ^ previous) >>> 31;
            previous = value;
        }
    }

    private short Split(int first, int end)
    {
        if (end - first == 1)
        {
            return (short)~first;
        }

        long Excess(int cut) => _weightBelow[first] + _weightBelow[end] - (2 * _weightBelow[cut]);
        int node = _nodeCount++, middle = first + 1;
        while (middle + 1 < end && Math.Abs(Excess(middle + 1)) < Math.Abs(Excess(middle)))
        {
            middle++;
        }

        for (int symbol = first; symbol < end; symbol++)
        {
            (int side, int company) = symbol < middle ? (1, middle - first) : (2, end - middle);
            Cells[(symbol * Bytes.Length) + node] = new(side, atLeaf: company == 1);
        }

        Leanings[node] = (int)(2L * Odds.Unit * Excess(middle) / (_weightBelow[end] - _weightBelow[first]));
        Children[2 * node] = Split(first, middle);
        Children[(2 * node) + 1] = Split(middle, end);
        return (short)node;
    }

    /// <summary>Where a symbol lies as seen from a node, in each of the forms that coding needs.</summary>
    /// <param name="side">1 or 2 for the child that leads to the symbol. A cell off the symbol's path is all zeros.</param>
    /// <param name="atLeaf">Whether that child is the symbol itself.</param>
    public struct Cell(int side, bool atLeaf)
    {
        public readonly byte Side = (byte)(side + (atLeaf ? AtLeaf : 0));
        public readonly byte SideAsSecond = (byte)(3 * side);
        public readonly byte SideAsThird = (byte)(9 * side);
        public readonly byte Answer = (byte)(side - 1);

        /// <summary>What the model has learnt about this node after a run of this symbol.</summary>
        public int Weight;
    }
}
