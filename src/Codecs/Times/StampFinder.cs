using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Times;

/// <summary>
/// Finds the first stamp in a line. Stored notes rest on what it finds, so any change to that needs a new tag for them.
/// </summary>
internal static class StampFinder
{
    private const int LongestZoneName = 5;

    /// <summary>Every stamp has digits, so each number is tried as the first of one.</summary>
    [MethodImpl(Hot.Loop)]
    public static Stamp Find(ReadOnlySpan<byte> line)
    {
        int first = NextDigit(line, 0);
        for (int position = first; position >= 0; position = NextDigit(line, position))
        {
            StampText text = new(line, position);
            int digits = text.TakeDigits(out ulong number);
            bool isFirst = position == first;
            position = text.Position;
            Stamp stamp = digits is 10 or 13 or 16 or 19 ? EpochStamp.Take(ref text, number, digits)
                : WrittenDate.Take(ref text, (int)number, digits) is { IsValid: true } date ? Complete(ref text, date, digits)
                : default;
            if (stamp.Exists)
            {
                return isFirst && text.Seconds.Start > 0 && text.Position <= byte.MaxValue
                    ? stamp with { Place = new((byte)text.Seconds.Start, (byte)text.Seconds.End, (byte)text.Position) }
                    : stamp;
            }
        }

        return default;
    }

    [MethodImpl(Hot.Inline)]
    private static int NextDigit(ReadOnlySpan<byte> line, int position)
    {
        if (position < line.Length && StampText.IsDigit(line[position]))
        {
            return position;
        }

#if NET
        return line[position..].IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and int distance ? position + distance : -1;
#else
        return line[position..].IndexOfAny("0123456789"u8) is >= 0 and int distance ? position + distance : -1;
#endif
    }

    [MethodImpl(Hot.Inline)]
    private static Stamp Complete(ref StampText text, WrittenDate date, int firstDigits)
    {
        int afterDate = text.Position;
        bool hasYear = date.Form != DateForm.NoYear;
        long clock = WrittenClock.TakeAfterDate(ref text, hasYear);
        if (clock == WrittenClock.None && firstDigits >= 6)
        {
            text.Position = afterDate;
            clock = WrittenClock.TakeCompact(ref text);
        }

        if (clock == WrittenClock.None)
        {
            return default;
        }

        Stamp stamp = new(date.Form, date.Ticks + clock, WrittenClock.TakeZone(ref text));
        return hasYear ? stamp : WithLateYear(ref text, afterDate, date, stamp);
    }

    /// <summary>Sun Dec 04 04:47:44 2005, with a zone before or after the year, as ctime and date write it.</summary>
    private static Stamp WithLateYear(ref StampText text, int afterDate, WrittenDate date, Stamp stamp)
    {
        // In syslog the host stands here, whose name may be like that of a zone. But syslog has no weekday.
        StampText year = text;
        if (!(year.Take(' ') && year.TakeWord().Length is > 0 and <= LongestZoneName && HasWeekday(text, afterDate)))
        {
            year = text;
        }

        WrittenDate whole = date with { Year = year.Take(' ') ? year.TakeNumber(4, 4) : -1 };
        bool endsWord = year[0] is '\0' or ' ' or '\t' or ']' or ')' or ',' or '"' or '<' || (year[0] == ':' && year[1] == ' ');
        if (!whole.IsValid || !endsWord)
        {
            return stamp;
        }

        text = year;
        short? offset = stamp.OffsetMinutes ?? WrittenClock.TakeZone(ref text);
        return new(DateForm.Whole, stamp.Ticks - date.Ticks + whole.Ticks, offset);
    }

    private static bool HasWeekday(StampText text, int afterDate)
    {
        for (text.Position = afterDate; StampText.IsDigit(text[-1]);)
        {
            text.Position--;
        }

        text.TakeWordBehind();
        return CalendarNames.IsWeekday(text.TakeWordBehind());
    }
}
