namespace TextCompression.Codecs.Times;

/// <summary>Puts instants and times without a zone into one order, in which the latter count as local.</summary>
internal sealed class InstantOrder(TimeZoneInfo zone)
{
    private long _minute = -1;
    private long _offset;
    private long? _endOfGap;

    /// <summary>
    /// A log from another zone may have times that the local clock skips in spring. They all stand at the instant of the change,
    /// and the second number keeps them in their order.
    /// </summary>
    public (long Utc, long WithinGap) KeyOf(DateTime time)
    {
        if (time.Kind == DateTimeKind.Utc)
        {
            return (time.Ticks, 0);
        }

        if (time.Ticks / TimeSpan.TicksPerMinute != _minute)
        {
            _minute = time.Ticks / TimeSpan.TicksPerMinute;
            DateTime start = new(_minute * TimeSpan.TicksPerMinute), valid = start;
            while (zone.IsInvalidTime(valid))
            {
                valid = valid.AddMinutes(1);
            }

            (_offset, _endOfGap) = (zone.GetUtcOffset(valid).Ticks, valid == start ? null : valid.Ticks);
        }

        return _endOfGap is long end ? (end - _offset, time.Ticks - end) : (time.Ticks - _offset, 0);
    }
}
