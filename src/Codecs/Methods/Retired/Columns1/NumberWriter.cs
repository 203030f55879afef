using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>Writes a number in its form, from the last byte to the first.</summary>
internal static unsafe class NumberWriter
{
    /// <summary>
    /// More than any form makes of any 54-bit number: a date and its joiner take 11 bytes, hours 15 or, alone, 16, the rest of
    /// a time 6 and a fraction 16. Padding goes up to 31.
    /// </summary>
    public const int MaxLength = 64;

    /// <summary>Writes into the <see cref="MaxLength"/> bytes before <paramref name="end"/> and returns the start.</summary>
    [MethodImpl(Hot.Loop)]
    public static byte* Write(Form form, long number, byte* end)
    {
        ulong rest = (ulong)Numbers.Magnitude(number);
        byte* start = end;
        if (form.Scale > 0)
        {
            ulong unit = (ulong)Numbers.PowerOfTen(form.Scale), whole = rest / unit;
            start = Digits(rest - (whole * unit), form.Scale, start);
            *--start = form.Point;
            rest = whole;
        }

        start = form.Kind == FormKind.Decimal ? Digits(rest, form.Width, start) : WriteOther(form, rest, start);
        start[-1] = (byte)'-';
        start -= number < 0 ? 1 : 0;
        while (end - start < form.Padding)
        {
            *--start = (byte)' ';
        }

        return start;
    }

    [MethodImpl(Hot.Loop)]
    private static byte* WriteOther(Form form, ulong number, byte* end)
    {
        switch (form.Kind)
        {
            case FormKind.LowerHex or FormKind.UpperHex:
                return Hex(number, form.Width, form.Kind == FormKind.LowerHex ? "0123456789abcdef"u8 : "0123456789ABCDEF"u8, end);
            case FormKind.Address:
                for (int shift = 0; shift < 32; shift += 8)
                {
                    end = Digits((byte)(number >> shift), 1, end);
                    *--end = (byte)'.';
                }

                return end + 1;
            case FormKind.Time:
                return Time(form, number, end);
            case FormKind.Date:
                return Date(form, number, end);
            default:
                end = Time(form, number % Form.SecondsPerDay, end);
                *--end = form.Joiner;
                return Date(form, number / Form.SecondsPerDay, end);
        }
    }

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

    private static byte* Hex(ulong number, int width, ReadOnlySpan<byte> digits, byte* end)
    {
        byte* widest = end - width;
        do
        {
            *--end = digits[(int)number & 15];
            number >>= 4;
        }
        while (number != 0 || end > widest);
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static byte* MarkAndPair(byte mark, uint number, byte* end)
    {
        end[-1] = (byte)('0' + (number % 10));
        end[-2] = (byte)('0' + (number / 10));
        end[-3] = mark;
        return end - 3;
    }

    [MethodImpl(Hot.Loop)]
    private static byte* Time(Form form, ulong seconds, byte* end)
    {
        end = MarkAndPair(form.TimeMark, (uint)(seconds % 60), end);
        end = MarkAndPair(form.TimeMark, (uint)(seconds / 60 % 60), end);
        return Digits(seconds / 3600, form.Width, end);
    }

    [MethodImpl(Hot.Loop)]
    private static byte* Date(Form form, ulong days, byte* end)
    {
        DateTime date = new((Form.FirstDay + (long)(days & 0x1FFFF)) * TimeSpan.TicksPerDay);
        end = MarkAndPair(form.DateMark, (uint)date.Day, end);
        end = MarkAndPair(form.DateMark, (uint)date.Month, end);
        return Digits((uint)date.Year, 4, end);
    }
}
