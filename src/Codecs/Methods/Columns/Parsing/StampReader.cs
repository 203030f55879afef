using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Reads dates and times as one number each, only where the decoder gives back the very same text. It remembers the last date,
/// which most stamps repeat, and whose style settles what 11/12/2026 leaves open. A wrong reading costs only size.
/// </summary>
internal struct StampReader
{
    /// <summary>No date is longer.</summary>
    private const int DateBytes = 2 * sizeof(ulong);

    private Date _last;
    private ulong _lastLow;
    private ulong _lastHigh;
    private int _hourWidth;

    /// <summary>Reads the stamp that the text starts with, and returns its length, or 0.</summary>
    [MethodImpl(Hot.Loop)]
    public int Read(ReadOnlySpan<byte> text, out Form form, out long number)
    {
        number = 0;
        if (text.At(1) == ':' || text.At(2) == ':')
        {
            return ReadTime(text, FormKind.Time, out form, ref number);
        }

        form = default;
        if (!RepeatsLastDate(text) && !TryReadDate(text))
        {
            return 0;
        }

        number = _last.Days;
        int length = _last.Length, joiner = text.At(length) switch { ' ' => 0, 'T' => 1, '-' => 2, '_' => 3, ':' => 4, _ => -1 };
        int time = joiner < 0 ? 0 : ReadTime(text[(length + 1)..], FormKind.DateAndTime, out form, ref number);
        form = (time > 0 ? form : new(FormKind.Date)).WithDate(_last.Order, _last.Fill, _last.Mark, time > 0 ? joiner : 0);
        return time > 0 ? length + 1 + time : _last.Order == DateOrder.NoYear ? 0 : length;
    }

    [MethodImpl(Hot.Inline)]
    public static bool MayBeMonth(ReadOnlySpan<byte> text, int index) =>
        text.At(index) is >= 'A' and <= 'S' && text.At(index + 1) >= 'a' && text.At(index + 2) >= 'a';

    /// <summary>The month that three letters at an index name, or 0.</summary>
    [MethodImpl(Hot.Inline)]
    public static int MonthAt(ReadOnlySpan<byte> text, int index) =>
        MayBeMonth(text, index) && Calendar.MonthNames.IndexOf(text.Slice(index, 3)) is >= 0 and int place
            ? (place / 3) + 1
            : 0;

    [MethodImpl(Hot.Inline)]
    private static ulong LowBytes(ulong eight, int count) =>
        count >= sizeof(ulong) ? eight : count <= 0 ? 0 : eight & ((1UL << (8 * count)) - 1);

    /// <summary>The number of so many digits or fewer at an index, which moves past it; -1 if there are none or more.</summary>
    [MethodImpl(Hot.Inline)]
    private static int ReadPart(ReadOnlySpan<byte> text, ref int index, int most, out int digits)
    {
        ulong eight = text.EightAt(index);
        index += digits = Ascii.LeadingDigits(eight);
        return digits == 0 || digits > most ? -1 : (int)Ascii.ValueOfDigits(eight, digits);
    }

    [MethodImpl(Hot.Inline)]
    private readonly bool RepeatsLastDate(ReadOnlySpan<byte> text) =>
        _last.Length > 0 && LowBytes(text.EightAt(0), _last.Length) == _lastLow
        && LowBytes(text.EightAt(sizeof(ulong)), _last.Length - sizeof(ulong)) == _lastHigh
        && !Ascii.IsDigit(text.At(_last.Length)) && (_last.Order != DateOrder.NoYear || text.At(_last.Length) != ',');

    [MethodImpl(Hot.Loop)]
    private bool TryReadDate(ReadOnlySpan<byte> text)
    {
        Date date = MonthAt(text, 0) is > 0 and int month ? ReadNameFirst(text, month) : ReadNumberFirst(text);
        if (date.Length is 0 or > DateBytes || date.Days < 0)
        {
            return false;
        }

        _last = date;
        _lastLow = LowBytes(text.EightAt(0), date.Length);
        _lastHigh = LowBytes(text.EightAt(sizeof(ulong)), date.Length - sizeof(ulong));
        return true;
    }

    private readonly Date ReadNameFirst(ReadOnlySpan<byte> text, int month)
    {
        bool hasBlank = text.At(4) == ' ';
        int end = hasBlank ? 5 : 4, day = ReadPart(text, ref end, hasBlank ? 1 : 2, out int digits), year = Calendar.UnnamedYear;
        DayFill fill = hasBlank ? DayFill.Blank : digits == 1 ? DayFill.Nothing : day < 10 ? DayFill.Zero : _last.Fill;
        bool hasYear = text.At(end) == ',' && text.At(end + 1) == ' ';
        if (hasYear)
        {
            end += 2;
            year = ReadPart(text, ref end, 4, out _);
        }

        DateOrder order = hasYear ? DateOrder.NameThenDay : DateOrder.NoYear;
        return text.At(3) == ' ' ? new(Calendar.DaysOf(year, month, day), end, order, fill, 0) : default;
    }

    [MethodImpl(Hot.Loop)]
    private readonly Date ReadNumberFirst(ReadOnlySpan<byte> text)
    {
        int end = 0, first = ReadPart(text, ref end, 4, out int firstDigits), separator = text.At(end++);
        int name = MonthAt(text, end), secondDigits = 0;
        end += name > 0 ? 3 : 0;
        int second = name > 0 ? name : ReadPart(text, ref end, 2, out secondDigits);
        if (second < 0 || text.At(end++) != separator || (separator == ' ' && name == 0)
            || Form.DateMarks.IndexOf((byte)separator) is not (>= 0 and int mark))
        {
            return default;
        }

        int third = ReadPart(text, ref end, 4, out int thirdDigits);
        DateOrder order = name > 0 ? DateOrder.DayThenName
            : firstDigits == 4 ? DateOrder.YearFirst
            : first > 12 || (second <= 12 && (_last.Order == DateOrder.DayFirst || separator == '.')) ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
        (int year, int other, int otherDigits) =
            order == DateOrder.YearFirst ? (first, third, thirdDigits) : (third, first, firstDigits);

        // One fill serves the day and the month.
        bool isBare = otherDigits == 1 || secondDigits == 1;
        bool hasZero = (otherDigits == 2 && other < 10) || (secondDigits == 2 && second < 10);
        DayFill fill = isBare || (!hasZero && _last.Fill == DayFill.Nothing) ? DayFill.Nothing : DayFill.Zero;
        int days = order == DateOrder.MonthFirst ? Calendar.DaysOf(year, other, second) : Calendar.DaysOf(year, second, other);
        return otherDigits > 2 || (isBare && hasZero) ? default : new(days, end, order, fill, mark);
    }

    /// <summary>Changes the number, which holds the days on entry, only where it finds a time.</summary>
    [MethodImpl(Hot.Inline)]
    private int ReadTime(ReadOnlySpan<byte> text, FormKind kind, out Form form, ref long number)
    {
        // An hour of one digit gets a zero in front, and all eight bytes are then checked and converted at once.
        int width = Ascii.IsDigit(text.At(1)) ? 2 : 1, end = width + 6;
        ulong eight = width == 2 ? text.EightAt(0) : (text.EightAt(0) << 8) | '0';
        byte mark = (byte)(eight >> 16);
        ulong digits = eight ^ 0x3030_0030_3000_3030 ^ (mark * 0x0000_0100_0001_0000UL), pairs = (10 * digits) + (digits >> 8);
        (int hours, int minutes, int seconds) = ((byte)pairs, (byte)(pairs >> 24), (byte)(pairs >> 48));
        form = default;
        if (((digits | (digits + 0x7676_7F76_767F_7676)) & 0x8080_8080_8080_8080) != 0 || mark is not ((byte)':' or (byte)'.')
            || hours > 23 || minutes > 59 || seconds > 59 || Ascii.IsDigit(text.At(end)))
        {
            return 0;
        }

        // Nanoseconds fit a value only without a date.
        int point = text.At(end);
        int scale = point is '.' or ',' ? Math.Min(text.SkipDigits(end + 1) - end - 1, kind == FormKind.Time ? 9 : 6) : 0;
        int after = scale == 0 ? end : end + 1 + scale;
        bool hasMeridiem = text.At(after + 2) == 'M' && text[after] == ' ' && text[after + 1] is (byte)'A' or (byte)'P'
            && hours is >= 1 and <= 12;
        _hourWidth = hours < 10 ? width : _hourWidth == 1 ? 1 : 2;
        hours = hasMeridiem ? (hours % 12) + (text[after + 1] == 'P' ? 12 : 0) : hours;
        number = (number * Calendar.SecondsPerDay) + (hours * 3600) + (minutes * 60) + seconds;
        if (scale > 0)
        {
            Ascii.Accumulate(text, end + 1, after, ref number);
        }

        form = new Form(kind, _hourWidth, scale).WithClock(mark == '.', scale > 0 && point == ',', hasMeridiem);
        return hasMeridiem ? after + 3 : after;
    }

    private readonly record struct Date(int Days, int Length, DateOrder Order, DayFill Fill, int Mark);
}
