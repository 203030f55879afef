using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>Writes a number in its form, from the last byte to the first.</summary>
internal unsafe struct NumberWriter
{
    /// <summary>
    /// More than any form makes of any 54-bit number: a sign takes 1 byte, a date and its joiner 13, hours 15 or, alone, 16, the
    /// rest of a time 6, a fraction 16 and AM 3. Padding goes up to 31. A date is copied as 16 bytes, which also fit.
    /// </summary>
    public const int MaxLength = 64;

    private const int DateBytes = 2 * sizeof(long);
    private const int SecondsPerHour = 3600;

    // The last date with the bytes before it, since most stamps repeat it.
    private (long Low, long High) _dateText;
    private int _dateLength;
    private int _dateForm;
    private ulong _days;

    /// <summary>Writes into the <see cref="MaxLength"/> bytes before <paramref name="end"/> and returns the start.</summary>
    [MethodImpl(Hot.Inline)]
    public byte* Write(Form form, long number, byte* end) =>
        form.Bits == 0 && number >= 0 ? Digits((ulong)number, 1, end) : WriteAny(form, number, end);

    [MethodImpl(Hot.Inline)]
    private static byte* Digits(ulong number, int width, byte* end)
    {
        byte* widest = end - width;
        do
        {
            ulong tens = number / 10;
            *--end = (byte)('0' + number - (tens * 10));
            number = tens;
        }
        while (number != 0 || end > widest);
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* Hex(ulong number, int width, int ten, byte* end)
    {
        byte* widest = end - width;
        do
        {
            int digit = (int)number & 15;
            *--end = (byte)('0' + digit + (((9 - digit) >> 31) & (ten - '0' - 10)));
            number >>= 4;
        }
        while (number != 0 || end > widest);
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* Address(ulong number, byte* end)
    {
        for (int shift = 0; shift < 32; shift += 8)
        {
            end = Mark((byte)'.', Digits((byte)(number >> shift), 1, end));
        }

        return end + 1;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* Mark(byte mark, byte* end)
    {
        *--end = mark;
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* Pair(uint number, byte* end)
    {
        uint tens = number / 10;
        (end[-2], end[-1]) = ((byte)('0' + tens), (byte)('0' + number - (10 * tens)));
        return end - 2;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* Time(Form form, ulong seconds, byte* end)
    {
        ulong hours = seconds / SecondsPerHour;
        uint rest = (uint)(seconds - (hours * SecondsPerHour)), minutes = rest / 60;
        end = Mark(form.TimeMark, Pair(minutes, Mark(form.TimeMark, Pair(rest - (60 * minutes), end))));
        return Digits(form.HasMeridiem ? ((hours + 11) % 12) + 1 : hours, form.Width, end);
    }

    /// <summary>A day or a month.</summary>
    private static byte* Part(Form form, int number, byte* end) => number < 10 && form.Fill == DayFill.Blank
        ? Mark((byte)' ', Digits((uint)number, 1, end))
        : Digits((uint)number, form.Fill == DayFill.Zero ? 2 : 1, end);

    private static byte* MonthName(int month, byte* end)
    {
        Calendar.MonthNames.Slice(3 * (month - 1), 3).CopyTo(new(end - 3, 3));
        return end - 3;
    }

    private static byte* NewDate(Form form, DateTime date, byte* end)
    {
        byte mark = form.DateMark;
        if (form.Order == DateOrder.YearFirst)
        {
            return Digits((uint)date.Year, 4, Mark(mark, Part(form, date.Month, Mark(mark, Part(form, date.Day, end)))));
        }

        end = form.Order < DateOrder.NoYear ? Digits((uint)date.Year, 4, end) : end;
        end = form.Order == DateOrder.NameThenDay ? Mark((byte)',', Mark((byte)' ', end)) : end;
        return form.Order switch
        {
            DateOrder.MonthFirst => Part(form, date.Month, Mark(mark, Part(form, date.Day, Mark(mark, end)))),
            DateOrder.DayFirst => Part(form, date.Day, Mark(mark, Part(form, date.Month, Mark(mark, end)))),
            DateOrder.DayThenName => Part(form, date.Day, Mark(mark, MonthName(date.Month, Mark(mark, end)))),
            _ => MonthName(date.Month, Mark((byte)' ', Part(form, date.Day, end))),
        };
    }

    [MethodImpl(Hot.Loop)]
    private byte* WriteAny(Form form, long number, byte* end)
    {
        ulong whole = (ulong)Numbers.Magnitude(number);
        byte* start = form.HasMeridiem ? end - 3 : end;
        if (form.Scale > 0)
        {
            for (int digit = 0; digit < form.Scale; digit++)
            {
                ulong tens = whole / 10;
                (*--start, whole) = ((byte)('0' + whole - (tens * 10)), tens);
            }

            start = Mark(form.Point, start);
        }

        if (form.HasMeridiem)
        {
            (whole % Calendar.SecondsPerDay < 12 * SecondsPerHour ? " AM"u8 : " PM"u8).CopyTo(new(end - 3, 3));
        }

        start = form.Kind switch
        {
            FormKind.Decimal => Digits(whole, form.Width, start),
            FormKind.LowerHex or FormKind.UpperHex => Hex(whole, form.Width, form.Kind == FormKind.LowerHex ? 'a' : 'A', start),
            FormKind.Address => Address(whole, start),
            FormKind.Time => Time(form, whole, start),
            FormKind.Date => Date(form, whole, start),
            _ => Date(form, whole / Calendar.SecondsPerDay, Mark(form.Joiner, Time(form, whole % Calendar.SecondsPerDay, start))),
        };
        start[-1] = (byte)'-';
        start -= number < 0 ? 1 : 0;
        while (end - start < form.Padding)
        {
            start = Mark((byte)' ', start);
        }

        return start;
    }

    [MethodImpl(Hot.Inline)]
    private byte* Date(Form form, ulong days, byte* end)
    {
        // No date's form is 0, as the first one remembered is.
        if (days != _days || form.Bits != _dateForm)
        {
            (_days, _dateForm, _dateLength) = (days, form.Bits, (int)(end - NewDate(form, Calendar.DateOf(days), end)));
            _dateText = Unsafe.ReadUnaligned<(long, long)>(end - DateBytes);
        }

        Unsafe.WriteUnaligned(end - DateBytes, _dateText);
        return end - _dateLength;
    }
}
