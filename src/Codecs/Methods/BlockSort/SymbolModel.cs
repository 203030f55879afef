using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>Codes each run's symbol as its path through a <see cref="AlphabeticTree"/>.</summary>
/// <remarks>
/// A table's size is the product of the ranges of its contexts. A node is below 255 and the symbol count, a symbol is at most
/// that count, a side is below 3, a node's answers are a byte, and the gaps are masked.
/// </remarks>
internal unsafe struct SymbolModel
{
    private const int RecentSides = 3 * 3 * 3;
    private const int NodeRate = 22;
    private const int PairRate = 14;

    private readonly ushort* _odds;
    private readonly AlphabeticTree.Cell* _cells;
    private readonly int _symbolCount;
    private readonly int _root;
    private fixed short _children[256 * 2];
    private fixed byte _answers[256];
    private fixed int _byNode[256 * 16];
    private fixed int _byAnswers[256 * 3];
    private fixed int _byRecent[16 * RecentSides];
    private fixed int _leanings[256];

    /// <summary>The rows of the last three distinct symbols, latest first.</summary>
    private AlphabeticTree.Cell* _first, _second, _third;

    /// <param name="tree">The tree.</param>
    /// <param name="cells">Its cells, pinned.</param>
    public SymbolModel(AlphabeticTree tree, AlphabeticTree.Cell* cells)
    {
        this = default;
        _odds = Odds.Table;
        (_symbolCount, _root) = (tree.Bytes.Length, tree.Root);
        _cells = cells;
        _first = _second = _third = cells + (_symbolCount * _symbolCount);
        for (int node = 0; node < _symbolCount; node++)
        {
            _leanings[node] = tree.Leanings[node];
            _children[2 * node] = tree.Children[2 * node];
            _children[(2 * node) + 1] = tree.Children[(2 * node) + 1];
        }
    }

    /// <param name="coder">The coder.</param>
    /// <param name="symbol">The symbol to write.</param>
    /// <param name="gaps">The gap classes of the last runs, two bits each.</param>
    /// <param name="rate">How fast the tables that all nodes share learn.</param>
    [MethodImpl(Hot.Loop)]
    public int Code<TWay>(ref DecisionCoder<TWay> coder, int symbol, int gaps, int rate)
        where TWay : struct
    {
        AlphabeticTree.Cell* path = _cells + (symbol * _symbolCount), first = _first;
        nint node = _root, recent = (gaps & 15) * RecentSides;
        while (node >= 0)
        {
            // A run never has the symbol of the one before, so a question that could only lead there is not asked.
            nint side = first[node].Side, bit = side & 1;
            if (side < AlphabeticTree.AtLeaf)
            {
                nint answers = _answers[node];
                ref int byNode = ref _byNode[(node * 16) + (answers & 15)];
                ref int byAnswers = ref _byAnswers[(answers * 3) + side];
                ref int byRecent = ref _byRecent[recent + side + _second[node].SideAsSecond + _third[node].SideAsThird];
                int probability = Odds.Probability(_odds, _leanings[node] + first[node].Weight + byNode + byAnswers + byRecent);
                bit = coder.Code(path[node].Answer, probability);
                _answers[node] = (byte)((2 * answers) + bit);
                int error = Odds.Error((int)bit, probability);
                _leanings[node] += error * NodeRate;
                first[node].Weight += error * PairRate;
                error *= rate;
                byNode += error;
                byAnswers += error;
                byRecent += error;
            }

            node = _children[(2 * node) + bit];
        }

        AlphabeticTree.Cell* row = _cells + (~node * _symbolCount);
        _third = row == _second ? _third : _second;
        _second = first;
        _first = row;
        return (int)~node;
    }
}
