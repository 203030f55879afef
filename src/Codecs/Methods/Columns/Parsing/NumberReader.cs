using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Coding;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Reads text as a form and a number, only where <see cref="NumberWriter"/> gives back the very same text.</summary>
internal static class NumberReader
{
    public const int MaxDigits = 15;
    public const int MaxHexDigits = 12;

    /// <summary>Reads a whole field.</summary>
    /// <param name="text">The field and what follows it.</param>
    /// <param name="length">The length of the field.</param>
    /// <param name="form">On entry the column's last form, which settles whether 10 is like 09 and whether it is like 0f.</param>
    /// <param name="number">The number.</param>
    [MethodImpl(Hot.Loop)]
    public static bool TryRead(ReadOnlySpan<byte> text, int length, ref Form form, out long number)
    {
        int blanks = 0;
        while (blanks < length && text[blanks] == ' ')
        {
            blanks++;
        }

        number = 0;
        text = text[blanks..];
        int count = length - blanks;
        Form found = form;
        bool read = count > 0 && (blanks == 0 || length <= Form.MaxPadding)
            && ((form.IsHex && TryHex(text[..count], ref found, out number))
                || TryDecimal(text, count, ref found, out number)
                || (Ascii.IsDigit(text[0]) && ReadCompound(text[..count], out found, out number) == count)
                || (count >= 4 && TryHex(text[..count], ref found, out number)));
        if (read)
        {
            form = blanks > 0 || form.Padding == length ? found.Padded(length) : found;
        }

        return read;
    }

    /// <summary>Reads the date, time or address that the text starts with, and returns its length, or 0.</summary>
    [MethodImpl(Hot.Loop)]
    public static int ReadCompound(ReadOnlySpan<byte> text, out Form form, out long number)
    {
        int digits = text.SkipDigits(0);
        (form, number) = (default, 0);
        return digits == 4 ? ReadDate(text, ref form, ref number)
            : digits > 4 ? 0
            : text.At(digits) == ':' ? ReadTime(text, FormKind.Time, ref form, ref number)
            : ReadAddress(text, ref form, ref number);
    }

    [MethodImpl(Hot.Inline)]
    private static bool TryDecimal(ReadOnlySpan<byte> text, int length, ref Form form, out long number)
    {
        int sign = text[0] == '-' ? 1 : 0;
        number = 0;
        int point = Accumulate(text, sign, length, ref number), digits = point - sign;
        int end = point < length && text[point] == '.' ? Accumulate(text, point + 1, length, ref number) : point;
        int scale = Math.Max(0, end - point - 1);
        if (end != length || digits == 0 || end == point + 1 || digits + scale > MaxDigits || (sign == 1 && number == 0))
        {
            return false;
        }

        form = new(FormKind.Decimal, WidthOf(text[sign], digits, form), scale);
        number = sign == 1 ? -number : number;
        return true;
    }

    private static bool TryHex(ReadOnlySpan<byte> text, ref Form form, out long number)
    {
        (bool lower, bool upper, bool hasDigit, number) = (false, false, form.IsHex, 0);
        foreach (byte digit in text)
        {
            bool letter = Ascii.IsHexLetter(digit);
            if (!letter && !Ascii.IsDigit(digit))
            {
                return false;
            }

            hasDigit |= !letter;
            lower |= digit >= 'a';
            upper |= letter & (digit < 'a');
            number = (number << 4) + (digit & 15) + (letter ? 9 : 0);
        }

        if ((lower && upper) || !hasDigit || text.Length > MaxHexDigits)
        {
            return false;
        }

        FormKind kind = upper || (!lower && form.Kind == FormKind.UpperHex) ? FormKind.UpperHex : FormKind.LowerHex;
        form = new(kind, WidthOf(text[0], text.Length, form));
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static int WidthOf(byte first, int digits, Form last) =>
        (first == '0' && digits > 1) || last.Width == digits ? digits : 0;

    [MethodImpl(Hot.Inline)]
    private static int Accumulate(ReadOnlySpan<byte> text, int index, int limit, ref long number)
    {
        int digits;
        do
        {
            ulong eight = text.EightAt(index);
            index += digits = Math.Min(Ascii.LeadingDigits(eight), limit - index);
            number = digits > 0 ? (number * Numbers.PowerOfTen(digits)) + Ascii.ValueOfDigits(eight, digits) : number;
        }
        while (digits == sizeof(ulong));
        return index;
    }

    /// <summary>The value of two digits, or a number too large for any part of a date or time.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Pair(ReadOnlySpan<byte> text, int index) =>
        Ascii.IsDigit(text.At(index)) && Ascii.IsDigit(text.At(index + 1))
            ? (text[index] * 10) + text[index + 1] - ('0' * 11)
            : 100;

    [MethodImpl(Hot.Loop)]
    private static int ReadAddress(ReadOnlySpan<byte> text, ref Form form, ref long number)
    {
        int end = -1;
        for (int part = 0; part < 4; part++)
        {
            long octet = 0;
            int start = end + 1;
            end = Accumulate(text, start, text.Length, ref octet);
            if (end - start is 0 or > 3 || octet > 255 || (text[start] == '0' && end > start + 1)
                || (part < 3 && text.At(end) != '.'))
            {
                return 0;
            }

            number = (number << 8) | octet;
        }

        form = new(FormKind.Address);
        return end;
    }

    [MethodImpl(Hot.Loop)]
    private static int ReadDate(ReadOnlySpan<byte> text, ref Form form, ref long number)
    {
        const int Length = 10;
        int year = (Pair(text, 0) * 100) + Pair(text, 2), month = Pair(text, 5), day = Pair(text, 8);
        if (year is < Form.FirstYear or > Form.LastYear || month is 0 or > 12
            || day == 0 || day > DateTime.DaysInMonth(year, month) || text[4] != text[7]
            || Form.DateMarks.IndexOf(text[4]) is not (>= 0 and int mark) || Ascii.IsDigit(text.At(Length)))
        {
            return 0;
        }

        number = (new DateTime(year, month, day).Ticks / TimeSpan.TicksPerDay) - Form.FirstDay;
        int joiner = Form.Joiners.IndexOf((byte)text.At(Length));
        int time = joiner < 0 ? 0 : ReadTime(text[(Length + 1)..], FormKind.DateAndTime, ref form, ref number);
        form = time == 0 ? new Form(FormKind.Date).Marked(mark, 0, 0, 0) : form.Marked(mark, joiner, 0, 0);
        return time == 0 ? Length : Length + 1 + time;
    }

    /// <summary>Changes the form and the number, which holds the days on entry, only where it finds a time.</summary>
    [MethodImpl(Hot.Loop)]
    private static int ReadTime(ReadOnlySpan<byte> text, FormKind kind, ref Form form, ref long number)
    {
        long hours = 0;
        int width = Accumulate(text, 0, text.Length, ref hours);
        int minutes = Pair(text, width + 1), seconds = Pair(text, width + 4), end = width + 6;
        if (width is 0 or > 2 || hours > 23 || minutes > 59 || seconds > 59 || text[width] != text[width + 3]
            || text[width] is not ((byte)':' or (byte)'.') || Ascii.IsDigit(text.At(end)))
        {
            return 0;
        }

        number = (number * Form.SecondsPerDay) + (hours * 3600) + (minutes * 60) + seconds;
        int scale = text.At(end) is '.' or ',' ? Math.Min(text.SkipDigits(end + 1) - end - 1, kind == FormKind.Time ? 9 : 6) : 0;
        form = new Form(kind, width, scale).Marked(0, 0, text[width] == ':' ? 0 : 1, scale > 0 && text[end] == ',' ? 1 : 0);
        return scale == 0 ? end : Accumulate(text, end + 1, end + 1 + scale, ref number);
    }
}
