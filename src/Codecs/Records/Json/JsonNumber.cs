using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Json;

/// <summary>Numbers as ConvertFrom-Json reads them: a long, a BigInteger where that is too small, and else a double.</summary>
internal static class JsonNumber
{
    /// <summary>ConvertFrom-Json has this limit too. The time to read a BigInteger grows with the square of its length.</summary>
    private const int LongestInteger = 380;

    /// <summary>So many digits always fit a long.</summary>
    private const int SafeDigits = 18;

    /// <summary>How long the number is that starts the text; zero where none does.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Measure(ReadOnlySpan<byte> text, out bool isInteger)
    {
        int start = text[0] == '-' ? 1 : 0, end = SkipDigits(text, start);
        bool isValid = end > start && (text[start] != '0' || end == start + 1);
        int integerEnd = end;
        if (end < text.Length && text[end] == '.')
        {
            end = SkipDigits(text, start = end + 1);
            isValid &= end > start;
        }

        if (end < text.Length && text[end] is (byte)'e' or (byte)'E')
        {
            end = SkipDigits(text, start = end + (text[(end + 1)..] is [(byte)'+' or (byte)'-', ..] ? 2 : 1));
            isValid &= end > start;
        }

        isInteger = end == integerEnd;
        return isValid && (!isInteger || end <= LongestInteger) ? end : 0;
    }

    [MethodImpl(Hot.Inline)]
    public static object Integer(ReadOnlySpan<byte> number)
    {
        if (number.Length > SafeDigits)
        {
            return LongInteger(Utf8Text.Of(number));
        }

        long value = 0;
        foreach (byte digit in number[(number[0] == '-' ? 1 : 0)..])
        {
            value = (value * 10) + digit - '0';
        }

        return number[0] == '-' ? -value : value;
    }

    // The .NET Framework refuses what is too large, where .NET gives an infinity.
    public static double Real(ReadOnlySpan<byte> number) =>
#if NET
        double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);
#else
        double.TryParse(Utf8Text.Of(number), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : number[0] == '-' ? double.NegativeInfinity
        : double.PositiveInfinity;
#endif

    private static object LongInteger(string number) =>
        long.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : (object)BigInteger.Parse(number, CultureInfo.InvariantCulture);

    [MethodImpl(Hot.Inline)]
    private static int SkipDigits(ReadOnlySpan<byte> text, int position)
    {
        while (position < text.Length && (uint)(text[position] - '0') < 10)
        {
            position++;
        }

        return position;
    }
}
