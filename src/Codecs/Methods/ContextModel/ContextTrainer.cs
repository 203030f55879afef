using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextModel.ContextGraph;

namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>
/// Turns counts into a model of a given size. It estimates probabilities by Kneser and Ney's interpolation, rates each
/// prediction by the bits that it saves, keeps the best that fit, and estimates again for those alone.
/// </summary>
internal sealed class ContextTrainer(GramTrie trie)
{
    private const int CertainBits = 30;
    private const int Certain = 1 << CertainBits;

    /// <summary>Counts, discounts and logarithms have this many bits of fraction.</summary>
    private const int FractionBits = 10;

    private const int One = 1 << FractionBits;
    private const int TopRating = 64 * One;

    /// <summary>For each gram, the probability of its last symbol after the others.</summary>
    private readonly int[] _probabilities = new int[trie.Grams.Length];

    /// <summary>For each gram, the logarithm of what it, or the best gram that needs it, saves.</summary>
    private readonly int[] _ratings = new int[trie.Grams.Length];

    /// <summary>For each gram, its occurrences that no longer gram in the model explains.</summary>
    private readonly int[] _evidence = new int[trie.Grams.Length];

    /// <summary>The rating that a gram needs to be in the model. It is zero until the grams are rated.</summary>
    private int _bar;

    public static byte[] Train(GramTrie trie, int maxBytes, CancellationToken cancellation)
    {
        ContextTrainer trainer = new(trie);
        trainer.Estimate(cancellation);
        int[] bytesByRating = trainer.SpreadRatings();

        // A size is known exactly only once it is written, since rare indexes take a second byte.
        for (int room = maxBytes - (5 * Symbols); ;)
        {
            trainer._bar = TopRating;
            for (int bytes = bytesByRating[TopRating]; trainer._bar > 1 && bytes + bytesByRating[trainer._bar - 1] <= room;)
            {
                bytes += bytesByRating[--trainer._bar];
            }

            trainer.Estimate(cancellation);
            byte[] model = ContextWriter.Write(trie.Grams, trainer._probabilities, Certain, trainer.Keeps);
            if (model.Length <= maxBytes)
            {
                return model;
            }

            room = (int)((long)room * maxBytes / model.Length) - (maxBytes / 256);
        }
    }

    /// <summary>The binary logarithm, with a parabola between powers of two.</summary>
    private static int Log(long value)
    {
        int whole = BitOperations.Log2((ulong)value);
        int fraction = (int)(((ulong)value << (63 - whole)) >> (63 - FractionBits)) & (One - 1);
        return (whole * One) + fraction + (fraction * (One - fraction) * 355 / (One * One));
    }

    /// <summary>Rates a gram by the relative entropy between having its own evidence and having only what it inherits.</summary>
    private static int Rate(long own, long inherited)
    {
        const int LogOfE = 1477;
        return Log(Math.Max(1, ((own + inherited) * (Log(own + inherited) - Log(inherited))) - (own * LogOfE)));
    }

    private bool Keeps(int gram) => _ratings[gram] >= _bar;

    [MethodImpl(Hot.Loop)]
    private void Estimate(CancellationToken cancellation)
    {
        Span<Gram> grams = trie.Grams;
        for (int index = 0; index < grams.Length; index++)
        {
            _evidence[index] = grams[index].Count;
            if (index > Symbols && Keeps(index))
            {
                _evidence[grams[index].Suffix] -= grams[index].Count - 1;
            }
        }

        _probabilities[0] = Certain / Symbols;
        int context = 0;
        foreach (int end in trie.OrderEnds)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] discounts = Discounts(context, end);
            for (; context < end; context++)
            {
                if (grams[context].ChildCount > 0 && Keeps(context))
                {
                    EstimateContext(grams[context], discounts);
                }
            }
        }
    }

    /// <summary>
    /// What to take from evidence of none, one, two and more, for the contexts of one order. These are Chen and Goodman's
    /// estimates, from how many grams have each amount. The tallies start above zero for the sake of tiny samples.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int[] Discounts(int first, int end)
    {
        long[] tallies = [0, 12, 4, 2, 1, 0];
        foreach (Gram context in trie.Grams[first..end])
        {
            for (int child = context.FirstChild; child < context.ChildrenEnd; child++)
            {
                tallies[Math.Min(_evidence[child], 5)]++;
            }
        }

        int[] discounts = new int[4];
        for (int amount = 1; amount < discounts.Length; amount++)
        {
            long kept = One * (amount + 1) * tallies[1] * tallies[amount + 1]
                / ((tallies[1] + (2 * tallies[2])) * tallies[amount]);
            discounts[amount] = (int)Math.Clamp((amount * One) - kept, One / 8, (amount * One) - (One / 16));
        }

        return discounts;
    }

    [MethodImpl(Hot.Loop)]
    private void EstimateContext(Gram context, int[] discounts)
    {
        long Own(int child) => Keeps(child) ? ((long)_evidence[child] * One) - discounts[Math.Min(_evidence[child], 3)] : 0;
        long total = 0, owned = 0;
        for (int child = context.FirstChild; child < context.ChildrenEnd; child++)
        {
            total += (long)_evidence[child] * One;
            owned += Own(child);
        }

        for (int child = context.FirstChild; child < context.ChildrenEnd; child++)
        {
            long own = Own(child), inherited = (total - owned) * _probabilities[trie.Grams[child].Suffix];
            _probabilities[child] = (int)(((own << CertainBits) + inherited) / total);
            if (_bar == 0)
            {
                _ratings[child] = Rate(own, 1 + (inherited >> CertainBits));
            }
        }
    }

    /// <summary>A gram needs its context and its suffix, so they rate no lower. Returns the bytes at each rating.</summary>
    [MethodImpl(Hot.Loop)]
    private int[] SpreadRatings()
    {
        const int BytesEach = 2;
        Span<Gram> grams = trie.Grams;
        int[] bytesByRating = new int[TopRating + 1];
        _ratings.AsSpan(0, Symbols + 1).Fill(TopRating);
        for (int index = grams.Length - 1; index >= 0; index--)
        {
            Gram gram = grams[index];
            int asContext = 0;
            foreach (int rating in _ratings.AsSpan(gram.FirstChild, gram.ChildCount))
            {
                asContext = Math.Max(asContext, rating);
            }

            _ratings[index] = Math.Max(_ratings[index], asContext);
            _ratings[gram.Suffix] = Math.Max(_ratings[gram.Suffix], _ratings[index]);
            bytesByRating[asContext] += BytesEach;
            bytesByRating[_ratings[index]] += BytesEach;
        }

        return bytesByRating;
    }
}
