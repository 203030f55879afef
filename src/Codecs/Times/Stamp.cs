namespace TextCompression.Codecs.Times;

/// <summary>How much a stamp says about its date.</summary>
internal enum DateForm : byte
{
    /// <summary>The text holds no stamp.</summary>
    None,

    /// <summary>Its format leaves no doubt.</summary>
    Whole,

    /// <summary>It has no year, and is held in <see cref="Stamp.LeapYear"/>.</summary>
    NoYear,

    /// <summary>Its format allows both orders, and its numbers only this one, as in 03/18/2011.</summary>
    MonthFirst,

    /// <inheritdoc cref="MonthFirst"/>
    DayFirst,

    /// <summary>Both orders make a date, as in 03/08/2021. It is held month first.</summary>
    EitherOrder,

    /// <summary>No other stamp could settle what its numbers mean, as in 17/06/09.</summary>
    Unclear,
}

/// <summary>Where in its line a stamp has its seconds, with their fraction, and where it ends.</summary>
internal readonly record struct StampPlace(byte SecondsStart, byte SecondsEnd, byte End);

/// <summary>A time stamp as a line has it, before the rest of its file has had a say.</summary>
/// <param name="Form">How much it says about its date.</param>
/// <param name="Ticks">The date and the clock as they are written.</param>
/// <param name="OffsetMinutes">How far its zone is ahead of UTC, if it has one.</param>
internal readonly record struct Stamp(DateForm Form, long Ticks, short? OffsetMinutes = null)
{
    public const int LeapYear = 2000;

    /// <summary>Dates outside these years stand for "never" and "always", and not for when something happened.</summary>
    public const int FirstYear = 1900, LastYear = 2199;

    /// <summary>Known only for a stamp with seconds that starts with its line's first number, and ends early.</summary>
    public StampPlace Place { get; init; }

    public bool Exists => Form != DateForm.None;

    /// <summary>In UTC where it has a zone, and else as written.</summary>
    public DateTime Time => OffsetMinutes is short offset
        ? new(Ticks - (offset * TimeSpan.TicksPerMinute), DateTimeKind.Utc)
        : new(Ticks, DateTimeKind.Unspecified);

    /// <summary>The other reading of a stamp that has either order.</summary>
    public Stamp WithDayFirst()
    {
        DateTime written = new(Ticks);
        return this with { Ticks = new DateTime(written.Year, written.Day, written.Month).Ticks + written.TimeOfDay.Ticks };
    }
}
