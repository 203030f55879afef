using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

internal enum Parsing
{
    LongestFirst,
    Shortest,
}

/// <summary>A symbol as a parse sees it.</summary>
internal struct Choice
{
    /// <summary>The next choice at the same position; a byte has none.</summary>
    public ushort Shorter;

    /// <summary>The bytes of its text.</summary>
    public byte Length;

    /// <summary>The bytes of its code.</summary>
    public byte Cost;
}

/// <summary>Wagner's recurrence: the best way on from a position is some symbol, and the best way on from its end.</summary>
internal static class ShortestParse
{
    /// <param name="choices">Each symbol.</param>
    /// <param name="symbols">The longest symbol at each position, which becomes the best; of equals, the longest.</param>
    /// <param name="costs">Receives the cost from each position to the end, the end included.</param>
    [MethodImpl(Hot.Loop)]
    public static void Solve(Choice[] choices, Span<ushort> symbols, Span<int> costs)
    {
        int next = costs[symbols.Length] = 0;
        for (int position = symbols.Length - 1; position >= 0; position--)
        {
            // The cost, then the place in the chain, then the symbol: the least of these numbers is the choice.
            long best = long.MaxValue;
            long place = 0;
            int symbol = symbols[position];
            for (; symbol >= Symbols.FirstEntry; place += 1 << 16)
            {
                Choice choice = choices[symbol];
                best = Least(best, ((long)(choice.Cost + costs[position + choice.Length]) << 24) + place + symbol);
                symbol = choice.Shorter;
            }

            best = Least(best, ((long)(choices[symbol].Cost + next) << 24) + place + symbol);
            symbols[position] = (ushort)best;
            costs[position] = next = (int)(best >> 24);
        }
    }

    /// <summary>The JIT keeps a comparison in a loop as a branch, and this one could not be predicted.</summary>
    [MethodImpl(Hot.Inline)]
    private static long Least(long left, long right) => right + ((left - right) & ((left - right) >> 63));
}
