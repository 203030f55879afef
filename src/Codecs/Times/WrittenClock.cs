using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Times.StampText;

namespace TextCompression.Codecs.Times;

/// <summary>Reads what follows the date of a stamp: the time of day and the zone.</summary>
internal static class WrittenClock
{
    public const long None = -1;

    /// <summary>As many as in the "," between two quoted columns.</summary>
    private const int LongestGap = 3;

    /// <summary>Takes what parts a date from its clock, and the clock. Returns the ticks since midnight, or None.</summary>
    /// <param name="text">The place just after the date.</param>
    /// <param name="hasYear">Without one, a clock must have seconds, and may precede a host named pm.</param>
    [MethodImpl(Hot.Inline)]
    public static long TakeAfterDate(ref StampText text, bool hasYear)
    {
        int gap = 0;
        while (gap < LongestGap && text[gap] is ' ' or 'T' or ':' or '\t' or ',' or '"' or '-' or '_')
        {
            gap++;
        }

        text.Position += gap;

        // Version numbers follow dates too, as in 07/06/2021,8.17.03.
        bool mayHaveDots = gap == 1 && text[-1] is ' ' or '-' or '_' && IsDigit(text[1]);
        return gap > 0 && (mayHaveDots || text[1] == ':' || text[2] == ':') ? Take(ref text, hasYear) : None;
    }

    /// <summary>10:00, 4:52:00.123 PM and 15.42.50.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Take(ref StampText text, bool hasYear)
    {
        int hour = text.TakeNumber(1, 2);
        char separator = text[0];
        if (separator is not (':' or '.'))
        {
            return None;
        }

        text.Position++;
        int minute = text.TakeNumber(2, 2);
        bool hasSeconds = text[0] == separator && IsDigit(text[1]);
        text.Position += hasSeconds ? 1 : 0;
        int secondsStart = text.Position;
        int second = hasSeconds ? text.TakeNumber(2, 2) : hasYear && separator == ':' ? 0 : -1;
        long fraction = hasSeconds ? TakeFraction(ref text) : 0;
        text.Seconds = hasSeconds ? (secondsStart, text.Position) : default;
        return Ticks(TakeHalfOfDay(ref text, hour, allowsLowerCase: hasYear), minute, second, fraction);
    }

    /// <summary>T045200 and 203615, after a date that has no separators either.</summary>
    public static long TakeCompact(ref StampText text)
    {
        text.Seconds = default;
        int number = text.Take('T') || text.Take(' ') ? text.TakeNumber(6, 6) : -1;
        return number < 0 ? None : Ticks(number / 10_000, number / 100 % 100, number % 100, TakeFraction(ref text));
    }

    /// <summary>Z, +01, +01:00, " -0500", " CET" and " GMT+0100". Returns the minutes ahead of UTC.</summary>
    [MethodImpl(Hot.Inline)]
    public static short? TakeZone(ref StampText text)
    {
        if (text[0] == 'Z' && !IsLetter(text[1]))
        {
            text.Position++;
            return 0;
        }

        // Most stamps have no zone, and most words after them show that by their third letter.
        bool mayBeZone = text[0] is '+' or '-'
            || (text[0] == ' ' && (text[1] is '+' or '-' || text[3] is 'T' or 'C' or 'S' or 'D' or 'K'));
        return mayBeZone ? TakeLongZone(ref text) : null;
    }

    [MethodImpl(Hot.Inline)]
    private static long Ticks(int hour, int minute, int second, long fraction)
    {
        // A leap second stays within its minute.
        return (uint)hour < 24 && (uint)minute < 60 && (uint)second <= 60
            ? (((((hour * 60) + minute) * 60) + Math.Min(second, 59)) * TimeSpan.TicksPerSecond) + fraction
            : None;
    }

    [MethodImpl(Hot.Inline)]
    private static long TakeFraction(ref StampText text)
    {
        // A comma may also start the next column, so it counts only as log4j writes it: before three digits that end a word.
        bool hasFraction = text[0] == '.'
            ? IsDigit(text[1])
            : text[0] == ',' && IsDigit(text[1]) && IsDigit(text[2]) && IsDigit(text[3])
                && text[4] is ' ' or ']' or '\t' or '"' or '|' or ':' or 'Z' or '+' or '-';
        text.Position += hasFraction ? 1 : 0;
        return hasFraction ? text.TakeFraction() : 0;
    }

    /// <summary>Takes AM or PM, if it follows, and returns the hour of the day.</summary>
    [MethodImpl(Hot.Inline)]
    private static int TakeHalfOfDay(ref StampText text, int hour, bool allowsLowerCase)
    {
        // Since ICU 72 a narrow no-break space stands there.
        int gap = text[0] switch
        {
            ' ' => 1,
            '\xC2' when text[1] == '\xA0' => 2,
            '\xE2' when text[1] == '\x80' && text[2] == '\xAF' => 3,
            _ => 0,
        };
        int half = text[gap] | 0x20;
        if (half is not ('a' or 'p') || hour is < 1 or > 12 || (text[gap] == half && !allowsLowerCase))
        {
            return hour;
        }

        int dots = text[gap + 1] == '.' ? 1 : 0, end = gap + 2 + (2 * dots);
        bool isHalf = (text[gap + 1 + dots] | 0x20) == 'm' && (dots == 0 || text[end - 1] == '.');
        if (!isHalf || IsLetter(text[end]) || IsDigit(text[end]))
        {
            return hour;
        }

        text.Position += end;
        return (hour % 12) + (half == 'p' ? 12 : 0);
    }

    [MethodImpl(Hot.Loop)]
    private static short? TakeLongZone(ref StampText text)
    {
        StampText zone = text;
        bool isApart = zone.Take(' ');
        ReadOnlySpan<byte> name = zone.TakeWord();
        short? named = name.IsEmpty || IsDigit(zone[0]) ? null : CalendarNames.Zone(name);
        StampText afterName = zone;
        if ((name.IsEmpty || named == 0) && TakeOffset(ref zone, needsMinutes: isApart && name.IsEmpty) is short offset)
        {
            text = zone;
            return offset;
        }

        text = named is null ? text : afterName;
        return named;
    }

    /// <param name="text">The place of the sign.</param>
    /// <param name="needsMinutes">Apart from its clock, a bare -12 is more likely a measurement.</param>
    private static short? TakeOffset(ref StampText text, bool needsMinutes)
    {
        int sign = text.Take('+') ? 1 : text.Take('-') ? -1 : 0;
        (int hours, int minutes) = text.TakeDigits(out ulong number) switch
        {
            4 => ((int)number / 100, (int)number % 100),
            1 or 2 when text[0] == ':' && IsDigit(text[1]) && text.Take(':') => ((int)number, text.TakeNumber(2, 2)),
            1 or 2 when !needsMinutes => ((int)number, 0),
            _ => (0, -1),
        };

        // The end of a range such as 10:00:00-11:00:00 has seconds.
        return sign != 0 && hours <= 14 && minutes is 0 or 30 or 45 && !(text[0] == ':' && IsDigit(text[1]))
            ? (short)(sign * ((hours * 60) + minutes))
            : null;
    }
}
