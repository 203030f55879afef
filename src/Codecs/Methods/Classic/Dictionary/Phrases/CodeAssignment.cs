using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>
/// Shares out the byte values. The symbols that gain most from a one-byte code get one; then the weakest of them give way, one by
/// one, to leads, for as long as the 256 phrases behind a lead gain more.
/// </summary>
internal sealed class CodeAssignment
{
    /// <summary>All takeable values but the escape.</summary>
    private const int Values = PhraseDictionary.TakeableValues - 1;

    /// <summary>What a stored phrase takes besides its text, roughly.</summary>
    private const int PhraseOverhead = 4;

    private readonly byte[][] _texts;
    private readonly Worth[] _gains;

    /// <param name="texts">The candidates, sorted.</param>
    /// <param name="gains">Their worth less their price. A phrase gets a code only where this is above zero.</param>
    /// <param name="maxWeight">The most <see cref="Weight"/>.</param>
    public CodeAssignment(byte[][] texts, Worth[] gains, int maxWeight)
    {
        (_texts, _gains) = (texts, gains);
        CodeLengths = new byte[texts.Length];
        CodeLengths.AsSpan(0, PhraseDictionary.TakeableValues).Fill(2);
        CodeLengths[PhraseDictionary.TakeableValues] = 1;

        long[] byShortGain = RankForShortCodes();
        int holders = GiveShortCodes(byShortGain, maxWeight);
        GiveLongCodes(RankForLongCodes(), byShortGain.AsSpan(0, holders), maxWeight);
    }

    /// <summary>The bytes of each candidate's code; zero for a phrase that has none.</summary>
    public byte[] CodeLengths { get; }

    /// <summary>A measure of the room that the phrases with a code take.</summary>
    public int Weight { get; private set; }

    public PhraseDictionary ToDictionary()
    {
        List<byte[]> shortPhrases = [];
        List<byte[]> longPhrases = [];
        for (int symbol = Symbols.FirstEntry; symbol < _texts.Length; symbol++)
        {
            if (CodeLengths[symbol] > 0)
            {
                (CodeLengths[symbol] == 1 ? shortPhrases : longPhrases).Add(_texts[symbol]);
            }
        }

        byte[] taken = new byte[PhraseDictionary.ValuesNeeded(shortPhrases.Count, longPhrases.Count)];
        for (int value = PhraseDictionary.TakeableValues - 1, left = taken.Length; left > 0; value--)
        {
            if (CodeLengths[value] == 2)
            {
                taken[--left] = (byte)value;
            }
        }

        return new PhraseDictionary(Symbols.Of([.. shortPhrases, .. longPhrases]), shortPhrases.Count, taken);
    }

    /// <summary>A key that sorts by falling merit, then phrases before bytes, then by symbol, which is its low 16 bits.</summary>
    [MethodImpl(Hot.Inline)]
    private static long Rank(long merit, int symbol) => (-merit << 17) + (symbol < Symbols.FirstEntry ? 1 << 16 : 0) + symbol;

    private int WeightOf(int symbol) => symbol < Symbols.FirstEntry ? 0 : PhraseOverhead + _texts[symbol].Length;

    /// <summary>What a one-byte code gains over the best that the symbol can do without one.</summary>
    private int ShortGain(int symbol) => _gains[symbol].Short - Math.Max(0, _gains[symbol].Long);

    [MethodImpl(Hot.Loop)]
    private long[] RankForShortCodes()
    {
        List<long> ranks = [];
        for (int symbol = 0; symbol < _texts.Length; symbol++)
        {
            if (symbol < PhraseDictionary.TakeableValues || (symbol >= Symbols.FirstEntry && _gains[symbol].Short > 0))
            {
                ranks.Add(Rank(ShortGain(symbol), symbol));
            }
        }

        ranks.Sort();
        return [.. ranks];
    }

    [MethodImpl(Hot.Loop)]
    private long[] RankForLongCodes()
    {
        List<long> ranks = [];
        for (int symbol = Symbols.FirstEntry; symbol < _texts.Length; symbol++)
        {
            if (_gains[symbol].Long > 0 && CodeLengths[symbol] == 0)
            {
                ranks.Add(Rank(256L * _gains[symbol].Long / WeightOf(symbol), symbol));
            }
        }

        ranks.Sort();
        return [.. ranks];
    }

    /// <summary>Leaves the holders at the start of the ranks, and returns their number.</summary>
    private int GiveShortCodes(long[] ranks, int maxWeight)
    {
        // The bytes alone, which weigh nothing, are enough to fill the places.
        int holders = 0;
        for (int index = 0; holders < Values; index++)
        {
            if (TryGive((ushort)ranks[index], 1, maxWeight))
            {
                ranks[holders++] = ranks[index];
            }
        }

        return holders;
    }

    private void GiveLongCodes(ReadOnlySpan<long> waiting, ReadOnlySpan<long> holders, int maxWeight)
    {
        while (!waiting.IsEmpty && !holders.IsEmpty && Weight + WeightOf((ushort)waiting[0]) <= maxWeight)
        {
            int weakest = (ushort)holders[^1];
            bool joinsPage = weakest >= Symbols.FirstEntry && _gains[weakest].Long > 0;
            ReadOnlySpan<long> page = waiting[..Math.Min(waiting.Length, joinsPage ? 255 : 256)];
            if (LongGain(page) <= ShortGain(weakest))
            {
                return;
            }

            bool keepsCode = joinsPage || weakest < Symbols.FirstEntry;
            CodeLengths[weakest] = (byte)(keepsCode ? 2 : 0);
            Weight -= keepsCode ? 0 : WeightOf(weakest);
            foreach (long rank in page)
            {
                TryGive((ushort)rank, 2, maxWeight);
            }

            waiting = waiting[page.Length..];
            holders = holders[..^1];
        }
    }

    private long LongGain(ReadOnlySpan<long> page)
    {
        long gain = 0;
        foreach (long rank in page)
        {
            gain += _gains[(ushort)rank].Long;
        }

        return gain;
    }

    private bool TryGive(int symbol, byte codeLength, int maxWeight)
    {
        if (Weight + WeightOf(symbol) > maxWeight)
        {
            return false;
        }

        CodeLengths[symbol] = codeLength;
        Weight += WeightOf(symbol);
        return true;
    }
}
