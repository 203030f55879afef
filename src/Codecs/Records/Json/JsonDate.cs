using System.Globalization;

namespace TextCompression.Codecs.Records.Json;

/// <summary>
/// The strings that ConvertFrom-Json turns into dates: UTC with a Z, local with an offset, and else of no kind.
/// </summary>
internal static class JsonDate
{
    private const int FractionDigits = 7;
    private const int NanosecondsLength = 29;

    private static readonly long EpochTicks = new DateTime(1970, 1, 1).Ticks;

    /// <summary>Null for any other string.</summary>
    public static DateTime? Parse(string text) =>
        text.Length is >= 19 and <= 40 && text[10] == 'T' ? ParseIso(text)
        : text is ['/', 'D', 'a', 't', 'e', '(', _, .., ')', '/'] ? ParseMilliseconds(text[6..^2])
        : null;

    private static DateTime? ParseIso(string text)
    {
        (int year, int month, int day) = (Number(text, 0, 4), Number(text, 5, 2), Number(text, 8, 2));
        (int hour, int minute, int second) = (Number(text, 11, 2), Number(text, 14, 2), Number(text, 17, 2));
        int position = 19, fraction = ReadFraction(text, ref position);
        if (text[4] != '-' || text[7] != '-' || text[13] != ':' || text[16] != ':'
            || year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
            || hour is < 0 or > 24 || minute is < 0 or > 59 || second is < 0 or > 59 || fraction < 0
            || (hour == 24 && minute + second + fraction > 0))
        {
            return null;
        }

        long ticks = new DateTime(year, month, day).Ticks + new TimeSpan(hour, minute, second).Ticks + fraction;

        // Nanoseconds are cut to ticks where no zone follows. With one, ConvertFrom-Json leaves the string as it is.
        bool endsHere = position == text.Length || (text.Length == NanosecondsLength && position == text.Length - 2
            && Number(text, position, 2) >= 0);
        return ticks > DateTime.MaxValue.Ticks ? null
            : endsHere ? new(ticks, DateTimeKind.Unspecified)
            : position == text.Length - 1 && text[position] is 'Z' or 'z' ? new(ticks, DateTimeKind.Utc)
            : OffsetMinutes(text, position) is int offset ? Local(ticks - (offset * TimeSpan.TicksPerMinute))
            : null;
    }

    /// <summary>In ticks; -1 for a point with no digit.</summary>
    private static int ReadFraction(string text, ref int position)
    {
        if (position == text.Length || text[position] != '.')
        {
            return 0;
        }

        int start = ++position, ticks = 0;
        for (int place = 0; place < FractionDigits; place++)
        {
            int digit = position == start + place ? Number(text, position, 1) : -1;
            (ticks, position) = digit < 0 ? (ticks * 10, position) : ((ticks * 10) + digit, position + 1);
        }

        return position > start ? ticks : -1;
    }

    /// <summary>A sign and hours, and perhaps minutes with or without a colon.</summary>
    private static int? OffsetMinutes(string text, int start)
    {
        int hours = Number(text, start + 1, 2), rest = text.Length - start - 3;
        int minutes = rest == 0 ? 0 : rest == 2 || (rest == 3 && text[start + 3] == ':') ? Number(text, text.Length - 2, 2) : -1;
        return text[start] is '+' or '-' && hours >= 0 && minutes >= 0
            ? (text[start] == '-' ? -1 : 1) * ((hours * 60) + minutes)
            : null;
    }

    private static DateTime? ParseMilliseconds(string text)
    {
        int zone = text.IndexOfAny(['+', '-'], 1);
        if (!long.TryParse(
                zone < 0 ? text : text[..zone], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long count)
            || (zone >= 0 && OffsetMinutes(text, zone) is null)
            || count < -EpochTicks / TimeSpan.TicksPerMillisecond
            || count > (DateTime.MaxValue.Ticks - EpochTicks) / TimeSpan.TicksPerMillisecond)
        {
            return null;
        }

        long ticks = EpochTicks + (count * TimeSpan.TicksPerMillisecond);
        return zone < 0 ? new(ticks, DateTimeKind.Utc) : Local(ticks);
    }

    private static DateTime Local(long utcTicks) =>
        new DateTime(Math.Clamp(utcTicks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc).ToLocalTime();

    /// <summary>-1 unless there are so many digits.</summary>
    private static int Number(string text, int start, int digits)
    {
        int value = start + digits <= text.Length ? 0 : -1;
        for (int index = start; value >= 0 && index < start + digits; index++)
        {
            value = text[index] is >= '0' and <= '9' ? (value * 10) + text[index] - '0' : -1;
        }

        return value;
    }
}
