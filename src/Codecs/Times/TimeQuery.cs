namespace TextCompression.Codecs.Times;

/// <summary>Which records to read, and how to tell their times.</summary>
internal sealed record TimeQuery
{
    public TimeWindow Window { get; init; } = TimeWindow.Always;

    /// <summary>The user's -TimeFormat.</summary>
    public StampFormat? Format { get; init; }

    public TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Local;

    /// <summary>The number of the first line that is of interest.</summary>
    public long FromLine { get; init; } = 1;
}
