using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Reads text as a form and a number, only where <see cref="NumberWriter"/> gives back the very same text.</summary>
internal static class NumberReader
{
    public const int MaxDigits = 15;
    public const int MaxHexDigits = 12;

    /// <summary>As in 1.2.3.4 and 1:02:03.</summary>
    private const int ShortestCompound = 7;

    /// <summary>Reads a whole field.</summary>
    /// <param name="text">The field and what follows it.</param>
    /// <param name="length">The length of the field.</param>
    /// <param name="stamps">The reader of dates and times.</param>
    /// <param name="form">On entry the column's last form, which settles whether 10 is like 09 and whether it is like 0f.</param>
    /// <param name="number">The number.</param>
    [MethodImpl(Hot.Loop)]
    public static bool TryRead(ReadOnlySpan<byte> text, int length, ref StampReader stamps, ref Form form, out long number)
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
                || (count >= ShortestCompound && TryCompound(text[..count], ref stamps, ref found, out number))
                || (count >= 4 && TryHex(text[..count], ref found, out number)));
        if (read)
        {
            form = blanks > 0 || form.Padding == length ? found.Padded(length) : found;
        }

        return read;
    }

    /// <summary>Reads the IPv4 address that the text starts with, and returns its length, or 0.</summary>
    [MethodImpl(Hot.Loop)]
    public static int ReadAddress(ReadOnlySpan<byte> text, out Form form, out long number)
    {
        (form, number) = (new(FormKind.Address), 0);
        int end = -1;
        for (int part = 0; part < 4; part++)
        {
            ulong eight = text.EightAt(end + 1);
            int digits = Ascii.LeadingDigits(eight);
            end += digits + 1;
            if (digits is 0 or > 3 || (part < 3 && (byte)(eight >> (8 * digits)) != '.') || ((byte)eight == '0' && digits > 1)
                || Ascii.ValueOfDigits(eight, digits) is not (<= 255 and long octet))
            {
                return 0;
            }

            number = (number << 8) | octet;
        }

        return end;
    }

    [MethodImpl(Hot.Inline)]
    private static bool TryDecimal(ReadOnlySpan<byte> text, int length, ref Form form, out long number)
    {
        int sign = text[0] == '-' ? 1 : 0;
        number = 0;
        int point = Ascii.Accumulate(text, sign, length, ref number), digits = point - sign;
        int end = point < length && text[point] == '.' ? Ascii.Accumulate(text, point + 1, length, ref number) : point;
        int scale = Math.Max(0, end - point - 1);
        if (end != length || digits == 0 || end == point + 1 || digits + scale > MaxDigits || (sign == 1 && number == 0))
        {
            return false;
        }

        form = new(FormKind.Decimal, WidthOf(text[sign], digits, form), scale);
        number = sign == 1 ? -number : number;
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private static bool TryCompound(ReadOnlySpan<byte> text, ref StampReader stamps, ref Form form, out long number)
    {
        bool isWhole = ReadAddress(text, out Form found, out number) == text.Length
            || stamps.Read(text, out found, out number) == text.Length;
        form = isWhole ? found : form;
        return isWhole;
    }

    [MethodImpl(Hot.Loop)]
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
}
