namespace TextCompression.Codecs.Times;

/// <summary>What some lines mean for the times of other lines in their file. A note stores these bits.</summary>
[Flags]
internal enum LogFacts : byte
{
    None = 0,

    /// <summary>The first of them may belong to the record before.</summary>
    ContinuesRecord = 1,

    /// <summary>They open a record whose stamp has yet to come.</summary>
    LeavesRecordOpen = 2,

    /// <summary>A stamp shows that the month comes first.</summary>
    MonthFirst = 4,

    /// <summary>A stamp shows that the day comes first.</summary>
    DayFirst = 8,

    /// <summary>A header declares the date and time fields of W3C, which are UTC.</summary>
    W3CFields = 16,

    /// <summary>The latest header says that its times are local all the same, as Windows Firewall's does.</summary>
    LocalHeader = 32,

    /// <summary>A header starts, and what an earlier one said of local times is over.</summary>
    NewHeader = 64,
}

internal static class LogFactsExtensions
{
    /// <summary>The facts of some lines and those after them, taken together.</summary>
    public static LogFacts Then(this LogFacts earlier, LogFacts later) =>
        ((later & LogFacts.NewHeader) != 0 ? earlier & ~LogFacts.LocalHeader : earlier) | later;

    public static bool Has(this LogFacts facts, LogFacts fact) => (facts & fact) != 0;

    /// <summary>Whether a stamp without a zone that follows these lines is in UTC.</summary>
    public static bool ImplyUtc(this LogFacts facts) => facts.Has(LogFacts.W3CFields) && !facts.Has(LogFacts.LocalHeader);
}
