namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>Splits the symbols of the literal text, in their own order, into decisions: fewer for common ones.</summary>
internal sealed class SymbolTree
{
    /// <summary>The symbol that announces a match. That of a byte is its value.</summary>
    public const int Match = 256;

    private const int LevelBits = 4;

    private readonly List<int> _symbols = [];
    private readonly List<int> _sums = [0];
    private int _nodes;

    /// <summary>At twice a node plus a decision, the next node, or the complement of a symbol.</summary>
    public short[] Children { get; } = new short[2 * Match];

    /// <summary>Reads each symbol's level, which is 0 if it is absent and else the bit length of its weight.</summary>
    public static SymbolTree Read(ref Decisions decisions)
    {
        SymbolTree tree = new();
        for (int symbol = 0, level = 0; symbol <= Match; symbol++)
        {
            level = decisions.Tree(LevelBits, Topic.Level.Context((level + 3) / 4));

            // The first and the last are always there, so that the root is a decision.
            if (level > 0 || symbol is 0 or Match)
            {
                tree._symbols.Add(symbol);
                tree._sums.Add(tree._sums[^1] + (1 << level));
            }
        }

        tree.Build(0, tree._symbols.Count);
        return tree;
    }

    private short Build(int start, int end)
    {
        if (end - start == 1)
        {
            return (short)~_symbols[start];
        }

        int node = _nodes++, split = start + 1;
        while (split < end - 1 && _sums[split] + _sums[split + 1] < _sums[start] + _sums[end])
        {
            split++;
        }

        Children[2 * node] = Build(start, split);
        Children[(2 * node) + 1] = Build(split, end);
        return (short)node;
    }
}
