namespace TextCompression.Codecs.Times;

/// <summary>Supplies from a file as a whole what its stamps leave out: the year, the order of day and month, and UTC.</summary>
/// <param name="lastWriteUtc">When the file was last written.</param>
/// <param name="zone">The local zone.</param>
/// <param name="survey">Gives the facts of the whole file; null where that can be read only once.</param>
internal sealed class LogCalendar(DateTime lastWriteUtc, TimeZoneInfo zone, Func<LogFacts>? survey)
{
    private const LogFacts Orders = LogFacts.MonthFirst | LogFacts.DayFirst;

    /// <summary>The longest wait for a 29 February.</summary>
    private const int LeapCycleYears = 8;

    /// <summary>A system dates its files by a clock that ticks less often than the one that stamps their lines.</summary>
    private const long ClockLagTicks = 50 * TimeSpan.TicksPerMillisecond;

    private (DateTime Utc, DateTime Local) _lastWrite = Clocks(lastWriteUtc, zone);
    private LogFacts? _surveyed;

    /// <summary>What the lines so far have shown.</summary>
    public LogFacts Facts { get; private set; }

    /// <summary>MonthFirst or DayFirst where the file settles it.</summary>
    private LogFacts Order => (survey is null ? Facts : _surveyed ??= survey()) & Orders;

    /// <summary>Takes note that the file has been written to while it is being read.</summary>
    public void Touch(DateTime utc) => _lastWrite = Clocks(utc, zone);

    public void Learn(LogFacts facts) => Facts = Facts.Then(facts);

    /// <summary>In UTC for an instant, and else of no kind. Null where it would be a guess.</summary>
    public DateTime? TimeOf(Stamp stamp)
    {
        DateTime? time = stamp.Form switch
        {
            DateForm.NoYear => InLatestYear(stamp),
            DateForm.EitherOrder when Order == LogFacts.DayFirst => stamp.WithDayFirst().Time,
            DateForm.EitherOrder when Order != LogFacts.MonthFirst => null,
            DateForm.Unclear => null,
            _ => stamp.Time,
        };
        return Facts.ImplyUtc() && time is { } known && stamp.Form != DateForm.NoYear
            ? DateTime.SpecifyKind(known, DateTimeKind.Utc)
            : time;
    }

    /// <summary>Whether every stamp of some lines has a time.</summary>
    public bool CanPlace(TimeSummary summary) => !summary.NeedsOrder || Order is LogFacts.MonthFirst or LogFacts.DayFirst;

    /// <summary>Whether a stamp of some lines that can be placed may lie within a window.</summary>
    /// <param name="summary">The lines.</param>
    /// <param name="window">The window.</param>
    /// <param name="mayBeUtc">Whether a header may make instants of their stamps.</param>
    public bool MayOverlap(TimeSummary summary, TimeWindow window, bool mayBeUtc) => summary.Ranges.Any(range =>
    {
        long first = range.First * TimeSpan.TicksPerMinute, last = ((range.Last + 1) * TimeSpan.TicksPerMinute) - 1;
        bool overlapsAsUtc = window.Overlaps(first, last, isUtc: true);
        bool overlapsAsWritten = window.Overlaps(first, last, isUtc: false) || (mayBeUtc && overlapsAsUtc);
        return range.Kind switch
        {
            RangeKind.Written => overlapsAsWritten,
            RangeKind.Utc => overlapsAsUtc,
            RangeKind.WrittenIfMonthFirst => overlapsAsWritten && Order == LogFacts.MonthFirst,
            RangeKind.UtcIfMonthFirst => overlapsAsUtc && Order == LogFacts.MonthFirst,
            RangeKind.WrittenIfDayFirst => overlapsAsWritten && Order == LogFacts.DayFirst,
            RangeKind.UtcIfDayFirst => overlapsAsUtc && Order == LogFacts.DayFirst,
            _ => MayOverlapInSomeYear(new(first), new(last), window),
        };
    });

    private static (DateTime Utc, DateTime Local) Clocks(DateTime lastWriteUtc, TimeZoneInfo zone)
    {
        long earliest = new DateTime(Stamp.FirstYear, 1, 1).Ticks, latest = new DateTime(Stamp.LastYear, 1, 1).Ticks;
        DateTime utc = new(Math.Clamp(lastWriteUtc.Ticks, earliest, latest) + ClockLagTicks, DateTimeKind.Utc);

        // The local clock may have been put back within the hour, and have shown a later time before.
        return (utc, new(utc.Ticks + Math.Max(zone.GetUtcOffset(utc).Ticks, zone.GetUtcOffset(utc.AddHours(-1)).Ticks)));
    }

    private static bool IsLeapDay(DateTime time) => time is { Month: 2, Day: 29 };

    private DateTime InLatestYear(Stamp stamp)
    {
        DateTime written = new(stamp.Ticks), limit = stamp.OffsetMinutes is null ? _lastWrite.Local : _lastWrite.Utc;
        for (int year = limit.Year + (stamp.OffsetMinutes is null ? 0 : 1); ; year--)
        {
            DateTime time = (stamp with { Ticks = written.AddYears(year - Stamp.LeapYear).Ticks }).Time;
            if (time <= limit && (!IsLeapDay(written) || DateTime.IsLeapYear(year)))
            {
                return time;
            }
        }
    }

    private bool MayOverlapInSomeYear(DateTime first, DateTime last, TimeWindow window)
    {
        // AddYears turns a 29 February into the 28th, so a range that may hold one is widened by a day.
        DateTime leapDay = new(Stamp.LeapYear, 2, 29);
        bool mayHaveLeapDay = first < leapDay.AddDays(1) && last >= leapDay;
        long slack = mayHaveLeapDay ? TimeSpan.TicksPerDay : 0;
        return Enumerable.Range(0, 1 + (mayHaveLeapDay ? LeapCycleYears : 1))
            .Select(back => _lastWrite.Local.Year - back - Stamp.LeapYear)
            .Any(years => first.Year != Stamp.LeapYear
                || window.Overlaps(first.AddYears(years).Ticks - slack, last.AddYears(years).Ticks + slack, isUtc: false));
    }
}
