using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Records;

/// <summary>
/// Works out from the index of a .tcz which blocks a reader of records may pass over: those that start and end between records,
/// and say nothing about others. The format is not known yet, so that must hold for each that the text could have.
/// </summary>
internal static class SkipPlanner
{
    private const BlockShape Quotes = BlockShape.MayEndInQuotes | BlockShape.EndsOutsideQuotes;

    /// <summary>Whether the notes tell enough. They know the usual delimiters, and nothing of what is inside a wrapper.</summary>
    public static bool CanSkip(RecordQuery query) =>
        query.Expanded is null && (query.Delimiter is not char given || IsNoted(given));

    public static bool IsNoted(char delimiter) => delimiter < 0x80 && RecordEdges.Delimiters.IndexOf((byte)delimiter) >= 0;

    /// <param name="blocks">The blocks.</param>
    /// <param name="byTime">What their times allow; null where time plays no part.</param>
    /// <param name="isJson">Null where only the text can tell.</param>
    public static BlockPlan[] Plan(IReadOnlyList<IndexedBlock> blocks, BlockPlan[]? byTime, bool? isJson)
    {
        BlockShape?[] shapes = new BlockShape?[blocks.Count];
        for (int index = 0; index < shapes.Length; index++)
        {
            shapes[index] = blocks[index].Entry.Notes.Shape();
        }

        bool isSurelyJson = isJson ?? (shapes.Length > 0 && shapes[0]?.HasFlag(BlockShape.ObjectLines) == true);
        int sampled = isSurelyJson ? 0 : CountSampled(blocks);
        bool mayBeJson = isSurelyJson;
        for (int index = 0; index < sampled && isJson is null; index++)
        {
            mayBeJson |= shapes[index]?.HasFlag(BlockShape.MayStartJson) != false;
        }

        BlockPlan[] plans = new BlockPlan[blocks.Count];
        (bool isInQuotes, bool isInLine) = (false, false);
        for (int index = 0; index < plans.Length; index++)
        {
            BlockShape shape = shapes[index] ?? BlockShape.MayEndInQuotes;
            bool endsInQuotes = isInLine || ((shape & Quotes) == 0 ? isInQuotes : shape.HasFlag(BlockShape.MayEndInQuotes));
            bool holdsWholeRows = !isInQuotes && !endsInQuotes && !shape.HasFlag(BlockShape.NamesFields);
            bool standsAlone = index >= sampled && !isInLine
                && (isSurelyJson || holdsWholeRows) && (!mayBeJson || shape.HasFlag(BlockShape.ObjectLines));
            plans[index] = new(standsAlone ? byTime?[index].Need ?? BlockNeed.Sift : BlockNeed.Read);
            (isInQuotes, isInLine) = (endsInQuotes, !shape.HasFlag(BlockShape.EndsWithLineFeed) && shapes[index] is not null);
        }

        return plans;
    }

    /// <summary>How many blocks may hold some of the text by which the format is found.</summary>
    private static int CountSampled(IReadOnlyList<IndexedBlock> blocks)
    {
        int count = 0;
        for (long units = 0; count < blocks.Count && units <= FormatChooser.SampleBytes; count++)
        {
            // A byte order mark is no part of the text.
            units += (blocks[count].Entry.OriginalLength / blocks[count].PartHeader.Unit.Width()) - Utf8Text.ByteOrderMark.Length;
        }

        return count;
    }
}
