using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>
/// Chooses a dictionary from the text. It gives out the codes by what each candidate is worth, parses the sample with them,
/// measures the worths again, and goes round a few times.
/// </summary>
internal sealed class PhraseChooser : IDisposable
{
    /// <summary>A price that no short code's gain can outweigh, so that the phrase always has a code.</summary>
    private const int Subsidy = -(1 << 28);

    private readonly byte[][] _texts;
    private readonly Worth[] _gains;
    private readonly PhraseAppraiser _appraiser;
    private readonly CancellationToken _cancellation;

    /// <summary>What each symbol must save to earn its place.</summary>
    private readonly int[] _prices;

    private PhraseChooser(Candidates candidates, TextSample sample, Func<int, int> priceOfLength, CancellationToken cancellation)
    {
        (_texts, _gains, _cancellation) = (candidates.Texts, candidates.Worths, cancellation);
        _appraiser = new PhraseAppraiser(_texts, sample);
        _prices = new int[_texts.Length];
        for (int symbol = Symbols.FirstEntry; symbol < _texts.Length; symbol++)
        {
            _prices[symbol] = priceOfLength(_texts[symbol].Length);
            _gains[symbol].Short -= _prices[symbol];
            _gains[symbol].Long -= _prices[symbol];
        }
    }

    /// <summary>For a dictionary that is stored with the text, where each phrase has to pay for its own bytes.</summary>
    public static PhraseDictionary ForBlock(TextSample sample, CancellationToken cancellation)
    {
        Candidates candidates = PairMerger.Propose(sample, minCount: 3, maxPhrases: 1 << 15, cancellation);
        if (candidates.Texts.Length == Symbols.FirstEntry)
        {
            return new PhraseDictionary(candidates.Texts, shortPhrases: 0, taken: []);
        }

        using PhraseChooser chooser = new(
            candidates, sample, length => (int)((2L + (length / 2)) * sample.Length / sample.Total), cancellation);
        return chooser.Refine(rounds: 5, int.MaxValue).ToDictionary();
    }

    /// <summary>For other text like the sample. The price of a phrase keeps out those that recur only by chance.</summary>
    /// <param name="sample">The text to learn from.</param>
    /// <param name="maxBytes">The most that <paramref name="measure"/> may give.</param>
    /// <param name="measure">The size of a dictionary's model.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static PhraseDictionary ForModel(
        TextSample sample, int maxBytes, Func<PhraseDictionary, int> measure, CancellationToken cancellation)
    {
        // The larger the sample is beside the model, the more often a phrase must occur to have a chance of a place.
        int minCount = 2 + (sample.Length / (12 * maxBytes));
        Candidates candidates = PairMerger.Propose(sample, minCount, PhraseDictionary.MaxPhrases, cancellation);
        using PhraseChooser chooser = new(candidates, sample, length => length / 2, cancellation);

        // A small sample needs more rounds to settle, and can afford them: there are 6 for a mebibyte, and 14 for 64 KiB.
        int rounds = Math.Clamp(2 * (23 - BitOperations.Log2((uint)sample.Length)), 6, 24);
        CodeAssignment codes = chooser.Refine(rounds / 2, maxWeight: 2 * maxBytes);
        int maxWeight = WeightThatFits(codes, RoughSize(codes.ToDictionary()), maxBytes);
        for (codes = chooser.Refine(rounds / 2, maxWeight); ; codes = chooser.Refine(rounds: 1, maxWeight))
        {
            PhraseDictionary dictionary = codes.ToDictionary();
            int bytes = RoughSize(dictionary);
            if (bytes <= maxBytes && (bytes = measure(dictionary)) <= maxBytes)
            {
                return dictionary;
            }

            maxWeight = WeightThatFits(codes, bytes, maxBytes);
        }
    }

    /// <summary>Keeps every phrase, and decides only which get the short codes.</summary>
    public static PhraseDictionary ForGiven(List<byte[]> phrases, TextSample sample, CancellationToken cancellation)
    {
        phrases.Sort(FrontCoding.Compare);
        Candidates candidates = new(Symbols.Of(phrases), new Worth[Symbols.FirstEntry + phrases.Count]);
        using PhraseChooser chooser = new(candidates, sample, _ => Subsidy, cancellation);
        return chooser.Refine(rounds: 3, int.MaxValue).ToDictionary();
    }

    public void Dispose() => _appraiser.Dispose();

    /// <summary>A model's size with no parse to count the uses: most counts take one byte.</summary>
    private static int RoughSize(PhraseDictionary dictionary)
    {
        using ByteBuffer written = new();
        dictionary.Write(written);
        return written.Length + dictionary.Texts.Length + (dictionary.Texts.Length / 8);
    }

    /// <summary>Scales a weight whose size is known, and aims a little low so that one try is mostly enough.</summary>
    private static int WeightThatFits(CodeAssignment codes, int bytes, int maxBytes) =>
        (int)((long)codes.Weight * maxBytes / bytes * 49 / 50);

    private CodeAssignment Refine(int rounds, int maxWeight)
    {
        CodeAssignment codes = new(_texts, _gains, maxWeight);
        for (int round = 0; round < rounds; round++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Blend(_appraiser.Appraise(codes.CodeLengths));
            codes = new(_texts, _gains, maxWeight);
        }

        return codes;
    }

    /// <summary>Goes half the way, or phrases that can stand in for each other would leave and return together.</summary>
    [MethodImpl(Hot.Loop)]
    private void Blend(Worth[] measured)
    {
        for (int symbol = 0; symbol < measured.Length; symbol++)
        {
            _gains[symbol].Short = (_gains[symbol].Short + measured[symbol].Short - _prices[symbol] + 1) >> 1;
            _gains[symbol].Long = (_gains[symbol].Long + measured[symbol].Long - _prices[symbol] + 1) >> 1;
        }
    }
}
