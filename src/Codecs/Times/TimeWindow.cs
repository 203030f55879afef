namespace TextCompression.Codecs.Times;

/// <summary>The times from one bound up to, but without, another.</summary>
internal sealed class TimeWindow
{
    private readonly (long After, long Before) _written;
    private readonly (long After, long Before) _utc;

    /// <param name="after">The first time within. Unless its kind is UTC, it is local.</param>
    /// <param name="before">The first time beyond, likewise.</param>
    /// <param name="zone">The local zone.</param>
    public TimeWindow(DateTime? after, DateTime? before, TimeZoneInfo zone)
    {
        _written = (after?.Ticks ?? long.MinValue, before?.Ticks ?? long.MaxValue);
        _utc = (UtcTicks(after, zone) ?? long.MinValue, UtcTicks(before, zone) ?? long.MaxValue);
    }

    public static TimeWindow Always { get; } = new(null, null, TimeZoneInfo.Utc);

    /// <summary>Whether no time of any kind can lie within.</summary>
    public bool IsBackwards => _utc.After > _utc.Before && _written.After > _written.Before;

    /// <summary>A time in UTC is an instant. Any other is compared as written with the bounds as written.</summary>
    public bool Contains(DateTime time) => Overlaps(time.Ticks, time.Ticks, time.Kind == DateTimeKind.Utc);

    public bool Overlaps(long firstTicks, long lastTicks, bool isUtc)
    {
        (long after, long before) = isUtc ? _utc : _written;
        return lastTicks >= after && firstTicks < before;
    }

    private static long? UtcTicks(DateTime? bound, TimeZoneInfo zone) => bound switch
    {
        null => null,
        { Kind: DateTimeKind.Unspecified } time => time.Ticks - zone.GetUtcOffset(time).Ticks,
        { } time => time.ToUniversalTime().Ticks,
    };
}
