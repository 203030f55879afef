using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextModel.ContextGraph;

namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>Writes what <see cref="ContextGraph"/> reads.</summary>
internal static class ContextWriter
{
    private const int TopLevel = Extends - 1;

    /// <param name="grams">The trie.</param>
    /// <param name="probabilities">For each gram, that of its last symbol.</param>
    /// <param name="certain">A probability of 1.</param>
    /// <param name="keeps">Whether a gram is in the model. With a gram, so are its context and its suffix.</param>
    [MethodImpl(Hot.Loop)]
    public static byte[] Write(ReadOnlySpan<Gram> grams, int[] probabilities, int certain, Func<int, bool> keeps)
    {
        using ByteBuffer body = new(), model = new();
        List<int> contexts = [0];
        short[] ranks = new short[grams.Length];
        long[] ranking = new long[Symbols];
        int predictions = 0;
        for (int index = 0; index < contexts.Count; index++)
        {
            // The likeliest symbol comes first, where the coder finds it soonest. The keys differ, so any sort will do.
            int count = 0, escape = certain;
            for (int child = grams[contexts[index]].FirstChild; child < grams[contexts[index]].ChildrenEnd; child++)
            {
                if (keeps(child))
                {
                    ranking[count++] = ((long)-probabilities[child] << 32) + child;
                    escape -= probabilities[child];
                }
            }

            Array.Sort(ranking, 0, count);
            int greatest = Math.Max(escape, probabilities[(int)ranking[0]]);
            body.WriteVarint(count);
            for (short rank = 0; rank < count; rank++)
            {
                int child = (int)ranking[rank];
                bool extends = HasKeptChild(grams[child], keeps);
                body.Write((byte)(LevelOf(probabilities[child], greatest) + (extends ? Extends : 0)));
                ranks[child] = rank;
                if (extends)
                {
                    contexts.Add(child);
                }
            }

            body.Write((byte)LevelOf(Math.Max(escape, 0), greatest));
            foreach (long key in ranking.AsSpan(0, count))
            {
                body.WriteVarint(index == 0 ? grams[(int)key].Symbol : ranks[grams[(int)key].Suffix]);
            }

            predictions += count;
        }

        model.WriteVarint(contexts.Count);
        model.WriteVarint(predictions);
        foreach (Gram gram in grams.Slice(1, Symbols))
        {
            model.WriteVarint(gram.Count);
        }

        model.Write(body.Span);
        return model.ToArray();
    }

    [MethodImpl(Hot.Inline)]
    private static bool HasKeptChild(Gram gram, Func<int, bool> keeps)
    {
        int child = gram.FirstChild;
        while (child < gram.ChildrenEnd && !keeps(child))
        {
            child++;
        }

        return child < gram.ChildrenEnd;
    }

    /// <summary>The nearest level, on a scale where the context's greatest probability has the top one.</summary>
    [MethodImpl(Hot.Inline)]
    private static int LevelOf(long probability, long greatest)
    {
        int weight = (int)Math.Max(WeightOf(0), probability * WeightOf(TopLevel) / greatest);
        int exponent = BitOperations.Log2((uint)weight) - 3;
        return (8 * exponent) + ((((2 * weight) >> exponent) + 1) >> 1) - 8;
    }
}
