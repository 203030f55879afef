using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Lines;

/// <summary>Works out from the index of a .tcz which blocks may hold records of a time, and what it takes to read them.</summary>
internal static class TimePlanner
{
    public static BlockPlan[] Plan(IReadOnlyList<IndexedBlock> blocks, TimeQuery query, LogCalendar calendar)
    {
        TimeSummary?[] summaries =
            Array.ConvertAll(Summaries(blocks), known => known is null || calendar.CanPlace(known) ? known : null);
        bool mayBeUtc = Array.Exists(summaries, summary => summary?.Facts.Has(LogFacts.W3CFields) != false);
        bool[] overlaps =
            Array.ConvertAll(summaries, summary => summary is null || calendar.MayOverlap(summary, query.Window, mayBeUtc));
        bool[] startsOpen = MayStartInOpenRecord(blocks, summaries);

        BlockPlan[] plans = new BlockPlan[blocks.Count];

        // This may count too many lines, where two appends share a line break, but never too few.
        long lastLine = blocks.Sum(block => (long)block.Entry.LineCount) + 1;
        bool closesInWindow = false;
        for (int index = blocks.Count - 1; index >= 0; lastLine -= blocks[index--].Entry.LineCount)
        {
            // Its first lines may have the time of the block before, and its last ones that of a block after.
            bool continuesInWindow =
                index > 0 && overlaps[index - 1] && summaries[index]?.Facts.Has(LogFacts.ContinuesRecord) != false;
            bool endsOpen = index + 1 < blocks.Count && startsOpen[index + 1];
            closesInWindow = endsOpen && (overlaps[index + 1] || closesInWindow);
            bool isInWindow = (overlaps[index] || continuesInWindow || closesInWindow) && lastLine >= query.FromLine;
            Margin margin = new(
                Before: startsOpen[index] ? CMTrace.LongestRecordLines + 1 : continuesInWindow ? 1 : 0,
                After: endsOpen ? CMTrace.LongestRecordLines : 0);
            plans[index] = new(summaries[index] is null ? BlockNeed.Read : isInWindow ? BlockNeed.Sift : BlockNeed.None, margin);
        }

        return plans;
    }

    /// <summary>A plan that reads only the blocks whose notes do not tell their facts.</summary>
    public static BlockPlan[] PlanSurvey(IReadOnlyList<IndexedBlock> blocks) =>
        Array.ConvertAll(Summaries(blocks), summary => new BlockPlan(summary is null ? BlockNeed.Read : BlockNeed.None));

    /// <summary>A note describes its block's bytes taken by themselves, so it counts only where those are whole lines.</summary>
    private static TimeSummary?[] Summaries(IReadOnlyList<IndexedBlock> blocks)
    {
        bool EndsLine(int index) => blocks[index].Entry.Notes.Shape()?.HasFlag(BlockShape.EndsWithLineFeed) == true;
        bool IsWhole(int index) => (index == 0 || EndsLine(index - 1)) && (index + 1 == blocks.Count || EndsLine(index));
        return [.. blocks.Select((block, index) => IsWhole(index) ? block.Entry.Notes.Times() : null)];
    }

    private static bool[] MayStartInOpenRecord(IReadOnlyList<IndexedBlock> blocks, TimeSummary?[] summaries)
    {
        bool[] startsOpen = new bool[blocks.Count];
        long linesLeft = 0;
        for (int index = 0; index < blocks.Count; index++)
        {
            startsOpen[index] = linesLeft > 0;
            linesLeft = summaries[index]?.Facts.Has(LogFacts.LeavesRecordOpen) != false
                ? CMTrace.LongestRecordLines
                : linesLeft - blocks[index].Entry.LineCount;
        }

        return startsOpen;
    }
}
