using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Turns the middle of each rare template into one field of free text, and keeps the start and the end that it shares with
/// others. So stamps stay numbers, while text that follows no pattern is coded as the text that it is.
/// </summary>
internal static class FreeText
{
    // Halving or doubling either changed the mean size of forty logs and exports by less than 1%.
    private const int LeastUses = 6;
    private const int LeastSharedUses = 24;

    /// <param name="scanner">The shapes.</param>
    /// <param name="words">Their words. Those of a free text are joined.</param>
    /// <param name="groups">For each shape a number. Only shapes with the same one are compared.</param>
    /// <param name="uses">For each shape the count of its records.</param>
    [MethodImpl(Hot.Loop)]
    public static void Find(Scanner scanner, ShapeWords words, ReadOnlySpan<int> groups, ReadOnlySpan<int> uses)
    {
        using Growing<ushort> pooled = new();
        using Growing<Rare> rare = new();
        Span<ushort> counts = pooled.Zeroed(1 << Numbers.TableBits(8L * words.Count, 8, 20)).Span;
        for (int shape = 0; shape < uses.Length; shape++)
        {
            rare.Add(new(shape, KeyOf(words.Of(shape), (uint)groups[shape]), 0));
            Add(counts, ~rare[shape].Key, uses[shape]);
        }

        int kept = 0, leastProseUses = Math.Clamp(scanner.Records.Count / 16, LeastUses, ushort.MaxValue);
        foreach (Rare one in rare.Span)
        {
            ReadOnlySpan<Word> own = words.Of(one.Shape);
            bool isRare = own.Length > 1 && scanner.Shapes[one.Shape][own[0].Start] != Mark.Cell
                && CountOf(counts, ~one.Key) < (IsProse(own) ? leastProseUses : LeastUses);
            CountStarts(own, (uint)groups[one.Shape], uses[one.Shape], isRare, counts);
            rare[kept] = one;
            kept += isRare ? 1 : 0;
        }

        rare.Count = kept;
        foreach (ref Rare one in rare.Span)
        {
            ReadOnlySpan<Word> own = words.Of(one.Shape);
            one = SharedStart(one.Shape, own, (uint)groups[one.Shape], counts);
            uint key = one.Key + 1;
            for (int index = own.Length - 1; index > one.Words; index--)
            {
                Add(counts, key = Next(key, own[index]), uses[one.Shape]);
            }
        }

        foreach (Rare one in rare.Span)
        {
            Span<Word> own = words.Of(one.Shape);
            int end = SharedEnd(own, one, counts);
            own[one.Words].End = end < own.Length ? own[end - 1].End : (ushort)LengthBeforeBreak(scanner.Shapes[one.Shape]);
            own[one.Words].IsVariable = own[one.Words].HasField = true;
            own[(one.Words + 1)..end].Clear();
        }
    }

    /// <summary>Three variable words in a row are rather a sentence than fields, unless many lines have them.</summary>
    [MethodImpl(Hot.Loop)]
    private static bool IsProse(ReadOnlySpan<Word> words)
    {
        int run = 0;
        for (int index = 0; index < words.Length && run < 3; index++)
        {
            bool isLoose = words[index].IsVariable && !words[index].HasField;
            run = !isLoose ? 0 : index > 0 && words[index - 1].Gap == ' ' ? run + 1 : 1;
        }

        return run == 3;
    }

    /// <summary>A frequent template vouches only for starts that end with a field, since it has the pieces for those.</summary>
    [MethodImpl(Hot.Inline)]
    private static void CountStarts(ReadOnlySpan<Word> words, uint key, int uses, bool isRare, Span<ushort> counts)
    {
        foreach (Word word in words)
        {
            key = Next(key, word);
            Add(counts, key, isRare || word.IsField ? uses : 0);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Rare SharedStart(int shape, ReadOnlySpan<Word> words, uint key, Span<ushort> counts)
    {
        // A variable word counts only where a field follows it, or a sentence would be taken word by word.
        (Rare best, bool isLoose) = (new(shape, key, 0), false);
        for (int index = 0; index < words.Length - 1; index++)
        {
            key = Next(key, words[index]);
            isLoose = (isLoose || words[index].IsVariable) && !words[index].IsField;
            best = !isLoose && CountOf(counts, key) >= LeastSharedUses ? new(shape, key, index + 1) : best;
        }

        return best;
    }

    /// <summary>The first word of the longest shared end that begins with a field.</summary>
    [MethodImpl(Hot.Loop)]
    private static int SharedEnd(ReadOnlySpan<Word> words, Rare start, Span<ushort> counts)
    {
        (int end, uint key) = (words.Length, start.Key + 1);
        for (int index = end - 1; index > start.Words; index--)
        {
            key = Next(key, words[index]);
            end = words[index].IsField && CountOf(counts, key) >= LeastSharedUses ? index : end;
        }

        return end;
    }

    private static int LengthBeforeBreak(ReadOnlySpan<byte> shape) =>
        shape.Length - (shape is [.., (byte)'\r', (byte)'\n'] ? 2 : shape is [.., (byte)'\r' or (byte)'\n'] ? 1 : 0);

    [MethodImpl(Hot.Loop)]
    private static uint KeyOf(ReadOnlySpan<Word> words, uint key)
    {
        foreach (Word word in words)
        {
            key = Next(key, word);
        }

        return key;
    }

    [MethodImpl(Hot.Inline)]
    private static uint Next(uint key, Word word) => Numbers.Hash(key + word.Gap, word.IsVariable ? 1 : word.Hash + 2L);

    /// <summary>The table has no checks. A collision only takes something rare for frequent.</summary>
    [MethodImpl(Hot.Inline)]
    private static ref ushort CountOf(Span<ushort> counts, uint key) => ref counts[(int)key & (counts.Length - 1)];

    [MethodImpl(Hot.Inline)]
    private static void Add(Span<ushort> counts, uint key, int uses) =>
        CountOf(counts, key) = (ushort)Math.Min(CountOf(counts, key) + uses, ushort.MaxValue);

    /// <summary>A shape, and the key and the number of its first words.</summary>
    private readonly record struct Rare(int Shape, uint Key, int Words);
}
