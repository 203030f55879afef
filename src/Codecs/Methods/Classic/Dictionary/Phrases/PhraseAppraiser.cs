using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>The bytes that a symbol saves in a sample, against having no code at all.</summary>
internal struct Worth
{
    /// <summary>With a code of one byte.</summary>
    public int Short;

    /// <summary>With a code of two bytes.</summary>
    public int Long;
}

/// <summary>
/// Measures what each candidate is worth beside the others. It searches the sample once; trying another assignment of codes
/// then takes only a parse.
/// </summary>
internal sealed class PhraseAppraiser : IDisposable
{
    private readonly TextSample _sample;
    private readonly PooledArray<ushort> _longest;

    /// <summary>All candidates; one that has no code costs zero.</summary>
    private readonly Choice[] _candidates;

    /// <summary>The same, with chains that pass over those that have no code.</summary>
    private readonly Choice[] _choices;

    /// <summary>For each candidate, the longest symbol with a code that it starts with, which may be itself.</summary>
    private readonly ushort[] _standIns;

    /// <param name="texts">The candidates, sorted, so that each comes after those that it starts with.</param>
    /// <param name="sample">The text that they are tried on.</param>
    public PhraseAppraiser(byte[][] texts, TextSample sample)
    {
        PhraseFinder finder = new(texts);
        _sample = sample;
        _longest = new(sample.Length);
        for (int piece = 0; piece < sample.Pieces; piece++)
        {
            finder.FindLongest(sample.Piece(piece), _longest.Span[sample.Start(piece)..]);
        }

        _candidates = new Choice[texts.Length];
        _choices = new Choice[texts.Length];
        _standIns = new ushort[texts.Length];
        for (int symbol = 0; symbol < texts.Length; symbol++)
        {
            _candidates[symbol] = new Choice { Shorter = finder.Shorter[symbol], Length = (byte)texts[symbol].Length };
        }
    }

    /// <param name="codeLengths">The bytes of each candidate's code; zero for a phrase that has none.</param>
    [MethodImpl(Hot.Loop)]
    public Worth[] Appraise(byte[] codeLengths)
    {
        Assign(codeLengths);
        Worth[] worths = new Worth[_candidates.Length];
        ushort[] symbols = new ushort[Math.Min(_sample.Length, TextSample.MaxPieceLength)];
        int[] costs = new int[symbols.Length + 1];
        for (int piece = 0; piece < _sample.Pieces; piece++)
        {
            ReadOnlySpan<ushort> longest = _longest.Span[_sample.Start(piece).._sample.Start(piece + 1)];
            for (int position = 0; position < longest.Length; position++)
            {
                symbols[position] = _standIns[longest[position]];
            }

            ShortestParse.Solve(_choices, symbols.AsSpan(0, longest.Length), costs);
            for (int position = 0; position < longest.Length; position += _candidates[symbols[position]].Length)
            {
                Credit(longest[position], symbols[position], costs.AsSpan(position), worths);
            }
        }

        return worths;
    }

    public void Dispose() => _longest.Dispose();

    [MethodImpl(Hot.Inline)]
    private static void Add(ref Worth worth, int replacedCost)
    {
        worth.Short += AtLeastZero(replacedCost - 1);
        worth.Long += AtLeastZero(replacedCost - 2);
    }

    [MethodImpl(Hot.Inline)]
    private static int AtLeastZero(int value) => value & ~(value >> 31);

    [MethodImpl(Hot.Loop)]
    private void Assign(byte[] codeLengths)
    {
        for (int symbol = 0; symbol < codeLengths.Length; symbol++)
        {
            _candidates[symbol].Cost = codeLengths[symbol];
            _choices[symbol] = _candidates[symbol] with { Shorter = _standIns[_candidates[symbol].Shorter] };
            _standIns[symbol] = codeLengths[symbol] > 0 ? (ushort)symbol : _choices[symbol].Shorter;
        }
    }

    /// <summary>
    /// Where a token starts, credits it with what the next best choice would lose, and every other candidate there with what it
    /// would gain.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private void Credit(int longest, int chosen, ReadOnlySpan<int> costs, Worth[] worths)
    {
        // A byte can always be escaped, and a phrase always has its first byte to give way to.
        int nextBest = chosen < Symbols.FirstEntry ? 2 + costs[1] : int.MaxValue;
        for (int symbol = longest; ; symbol = _candidates[symbol].Shorter)
        {
            Choice candidate = _candidates[symbol];
            if (symbol != chosen)
            {
                int rest = costs[candidate.Length];
                Add(ref worths[symbol], costs[0] - rest);
                nextBest = candidate.Cost > 0 ? Math.Min(nextBest, candidate.Cost + rest) : nextBest;
            }

            if (symbol < Symbols.FirstEntry)
            {
                break;
            }
        }

        Add(ref worths[chosen], nextBest - costs[_candidates[chosen].Length]);
    }
}
