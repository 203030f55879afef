using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Times.StampText;

namespace TextCompression.Codecs.Times;

/// <summary>The date of a stamp, which may not exist in the calendar. The default is no date.</summary>
internal readonly record struct WrittenDate(DateForm Form, int Year, int Month, int Day)
{
    public bool IsValid => Year is >= Stamp.FirstYear and <= Stamp.LastYear && Month is >= 1 and <= 12
        && Day >= 1 && (Day <= 28 || Day <= DateTime.DaysInMonth(Year, Month));

    public long Ticks => new DateTime(Year, Month, Day).Ticks;

    /// <summary>Reads on from a first number.</summary>
    /// <param name="text">The place just after the number.</param>
    /// <param name="number">Its value.</param>
    /// <param name="digits">Its length.</param>
    [MethodImpl(Hot.Inline)]
    public static WrittenDate Take(ref StampText text, int number, int digits) => digits switch
    {
        4 when text.Position == 5 && text[-5] is 'I' or 'W' or 'E' or 'F' && text[0] == ' ' => Glog(number),
        4 => AfterYear(ref text, number),
        1 or 2 when !IsLetter(text[-digits - 1]) => AfterDayOrMonth(ref text, number, digits),
        6 when text.Position == 6 && text[0] == ' ' => Compact(20_000_000 + number),
        8 when text[-9] is '\0' or ' ' or '[' or '"' or '=' or ',' or '\t' => Compact(number),
        _ => default,
    };

    /// <summary>The date of two numbers that may be the month and the day in either order.</summary>
    private static WrittenDate InEitherOrder(int first, int second, int year) =>
        first > 12 ? new(DateForm.DayFirst, year, second, first)
        : new(second > 12 ? DateForm.MonthFirst : first == second ? DateForm.Whole : DateForm.EitherOrder, year, first, second);

    /// <summary>20240105, and 240105 as Hadoop and MySQL start their lines.</summary>
    private static WrittenDate Compact(int number) => new(DateForm.Whole, number / 10_000, number / 100 % 100, number % 100);

    /// <summary>I0105, as Kubernetes starts its lines.</summary>
    private static WrittenDate Glog(int number) => WithoutYear(number / 100, number % 100);

    private static WrittenDate WithoutYear(int month, int day) => new(DateForm.NoYear, Stamp.LeapYear, month, day);

    private static WrittenDate Unclear() => new(DateForm.Unclear, Stamp.LeapYear, 1, 1);

    /// <summary>2024-01-05, 2024/1/5, 2024.01.05, 2024-Jan-05 and 2024 Jan 5.</summary>
    [MethodImpl(Hot.Inline)]
    private static WrittenDate AfterYear(ref StampText text, int year)
    {
        char separator = text[0];
        if (separator is not ('-' or '/' or '.' or ' '))
        {
            return default;
        }

        text.Position++;
        int month = separator != ' ' && IsDigit(text[0]) ? text.TakeNumber(1, 2) : CalendarNames.Month(text.TakeWord());
        if (!text.Take(separator))
        {
            return default;
        }

        text.Take(' ');
        return new(DateForm.Whole, year, month, text.TakeNumber(1, 2));
    }

    [MethodImpl(Hot.Loop)]
    private static WrittenDate AfterDayOrMonth(ref StampText text, int first, int digits)
    {
        StampText start = text;
        start.Position -= digits;
        char separator = text[0];
        if (separator is not ('-' or '/' or '.' or ' ' or ','))
        {
            return default;
        }

        text.Position++;
        bool opensLine = start.Position == 0 || (start.Position == 1 && start[-1] is '[' or '"' or '(');
        return IsLetter(text[0]) ? AfterDay(ref text, first, separator, opensLine)
            : separator is '-' or '/' or '.' ? AllNumbers(ref text, first, separator, opensLine)
            : start[-1] == ' ' && CalendarNames.Month(start.TakeWordBehind()) is > 0 and int month
                ? AfterMonthAndDay(ref text, month, first)
            : default;
    }

    /// <summary>17/May/2015, 11-Feb-2026, 5 January 2024 and 05 Jan.</summary>
    [MethodImpl(Hot.Loop)]
    private static WrittenDate AfterDay(ref StampText text, int day, char separator, bool opensLine)
    {
        int month = CalendarNames.Month(text.TakeWord()), afterMonth = text.Position;
        int digits = month > 0 && text.Take(separator) ? text.TakeDigits(out _) : 0;
        if (digits == 4)
        {
            text.Position -= digits;
            return new(DateForm.Whole, text.TakeNumber(4, 4), month, day);
        }

        if (digits == 2 && separator == ' ' && text[0] == ':')
        {
            text.Position = afterMonth;
            return WithoutYear(month, day);
        }

        return digits == 2 && separator != ' ' && opensLine ? Unclear() : default;
    }

    /// <summary>Jan  5 and January 5, 2024.</summary>
    private static WrittenDate AfterMonthAndDay(ref StampText text, int month, int day)
    {
        int afterDay = text.Position - 1;
        text.Take(' ');
        if (text.TakeNumber(4, 4) is >= 0 and int year)
        {
            return new(DateForm.Whole, year, month, day);
        }

        text.Position = afterDay;
        return WithoutYear(month, day);
    }

    /// <summary>1/5/2024, 05-01-2024, 05.01.2024, and 01-05 as Android starts its lines.</summary>
    [MethodImpl(Hot.Loop)]
    private static WrittenDate AllNumbers(ref StampText text, int first, char separator, bool opensLine)
    {
        int second = text.TakeNumber(1, 2);
        if (second < 0 || !text.Take(separator))
        {
            bool isLogcat = text.Position == 5 && separator == '-' && text[0] == ' ' && text[9] == '.';
            return isLogcat ? WithoutYear(first, second) : default;
        }

        return text.TakeDigits(out ulong year) switch
        {
            // No culture puts the month first between dots, so a file that does follows no rule that is known here.
            4 when separator == '.' => first <= 12 && second > 12 ? Unclear() : new(DateForm.Whole, (int)year, second, first),
            4 => InEitherOrder(first, second, (int)year),
            2 when opensLine => Unclear(),
            _ => default,
        };
    }
}
