using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Finds the words of shapes that are fields too. It walks all shapes from left to right together: where shapes that agree
/// so far differ in a word and then agree again, that word is variable.
/// </summary>
internal static class TemplateMiner
{
    /// <summary>So many different words between the same neighbours make a field.</summary>
    private const int FewWords = 4;

    /// <summary>So many make one whatever word follows.</summary>
    private const int ManyWords = 48;

    /// <param name="words">The words, of which it marks the variable ones.</param>
    /// <param name="groups">For each shape a number. Only shapes with the same one are compared.</param>
    [MethodImpl(Hot.Loop)]
    public static void Mine(ShapeWords words, ReadOnlySpan<int> groups)
    {
        using Growing<Walker> walkers = new();
        for (int shape = 0; shape < groups.Length; shape++)
        {
            // A string of one word would become a template that says nothing.
            if (words.Of(shape).Length > 1)
            {
                walkers.Add(new(words.StartOf(shape), words.StartOf(shape + 1), Numbers.Hash(1, groups[shape])));
            }
        }

        using PooledArray<byte> pooled = new(TableLength(walkers.Count));
        while (walkers.Count > 1)
        {
            Span<byte> counts = pooled.Span[..TableLength(walkers.Count)];
            counts.Clear();
            foreach (Walker walker in walkers.Span)
            {
                CountWord(counts, Neighbours(words, walker), words[walker.Word].Hash);
                CountWord(counts, Place(words, walker), words[walker.Word].Hash);
                Count(counts, walker.Path) += (byte)(Count(counts, walker.Path) < 2 ? 1 : 0);
            }

            int kept = 0;
            foreach (Walker walker in walkers.Span)
            {
                ref Word word = ref words[walker.Word];
                word.IsVariable |= !word.IsName
                    && (Count(counts, Neighbours(words, walker)) >= FewWords
                        || Count(counts, Place(words, walker)) >= ManyWords);
                if (walker.Word + 1 < walker.End && Count(counts, walker.Path) > 1)
                {
                    uint path = Numbers.Hash(Place(words, walker), word.IsVariable || word.IsField ? 0 : word.Hash);
                    walkers[kept++] = new(walker.Word + 1, walker.End, path);
                }
            }

            walkers.Count = kept;
        }
    }

    /// <summary>The table has no checks. It is sparse enough that a collision is rare, and one only mistakes a word.</summary>
    private static int TableLength(int walkers) => 1 << Numbers.TableBits(64L * walkers, 10, 23);

    [MethodImpl(Hot.Inline)]
    private static ref byte Count(Span<byte> counts, uint key) => ref counts[(int)key & (counts.Length - 1)];

    [MethodImpl(Hot.Inline)]
    private static void CountWord(Span<byte> counts, uint place, uint word)
    {
        ref byte seen = ref Count(counts, Numbers.Hash(place + 1, word));
        Count(counts, place) += (byte)((seen == 0) & (Count(counts, place) < ManyWords) ? 1 : 0);
        seen |= 1;
    }

    [MethodImpl(Hot.Inline)]
    private static uint Place(ShapeWords words, Walker walker) => Numbers.Hash(walker.Path, words[walker.Word].Gap);

    [MethodImpl(Hot.Inline)]
    private static uint Neighbours(ShapeWords words, Walker walker) =>
        Numbers.Hash(Place(words, walker) + 2, walker.Word + 1 < walker.End ? words[walker.Word + 1].Hash : 0);

    /// <summary>A shape's next word, the end of its words, and a hash of what came before less the variable words.</summary>
    private readonly record struct Walker(int Word, int End, uint Path);
}
