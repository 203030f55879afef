namespace TextCompression.Codecs.Methods.Columns.Text;

/// <summary>
/// Splits the symbols of spelled text into decisions, fewer for common ones. It keeps them in order, so that digits
/// and letters of a case share their first decisions.
/// </summary>
internal sealed class SymbolTree
{
    /// <summary>The symbol that announces a match. That of a byte is its value.</summary>
    public const int Match = 256;

    public const int Symbols = 257;
    public const int LevelBits = 4;

    private readonly List<int> _symbols = [];
    private readonly List<int> _sums = [0];
    private int _nodes;

    /// <param name="levels">For each symbol 0 if it is absent, and else the bit length of its weight.</param>
    public SymbolTree(ReadOnlySpan<int> levels)
    {
        for (int symbol = 0; symbol < Symbols; symbol++)
        {
            // The first and the last are always there, so that the root is a decision.
            if (levels[symbol] > 0 || symbol is 0 or Match)
            {
                _symbols.Add(symbol);
                _sums.Add(_sums[^1] + (1 << levels[symbol]));
            }
        }

        Build(0, _symbols.Count);
    }

    /// <summary>For each node, the first symbol of its upper half.</summary>
    public short[] Splits { get; } = new short[Symbols];

    /// <summary>At twice a node plus a decision, the next node, or the complement of a symbol.</summary>
    public short[] Children { get; } = new short[2 * Symbols];

    public static int[] LevelsOf(int[] counts)
    {
        int excess = Math.Max(0, Numbers.BitLength(counts.Max()) - 10);
        return Array.ConvertAll(counts, count => count == 0 ? 0 : Math.Max(1, Numbers.BitLength(count) - excess));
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

        Splits[node] = (short)_symbols[split];
        Children[2 * node] = Build(start, split);
        Children[(2 * node) + 1] = Build(split, end);
        return (short)node;
    }
}
