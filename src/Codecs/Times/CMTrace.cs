using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Times;

/// <summary>The log format of Configuration Manager and Intune, whose records end with their stamps.</summary>
internal static class CMTrace
{
    /// <summary>A record that is not closed within so many lines after its first never was one.</summary>
    public const int LongestRecordLines = 10_000;

    private const int LargestBiasMinutes = 14 * 60;

    public static ReadOnlySpan<byte> Opening => "<![LOG["u8;

    /// <summary>Where the attributes that close a record start, in a line that ends with them; else -1.</summary>
    [MethodImpl(Hot.Inline)]
    public static int FindClosing(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> closing = "]LOG]!><"u8;
        return line is [.., (byte)'"', (byte)'>'] or [.., (byte)'"', (byte)'>', (byte)' ']
            && line.LastIndexOf(closing) is >= 0 and int start
            ? start + closing.Length
            : -1;
    }

    /// <summary>time="16:13:38.819+300" date="03-17-2021"</summary>
    public static Stamp Read(ReadOnlySpan<byte> attributes)
    {
        StampText text = new(attributes, 0);
        long clock = text.Take("time=\""u8) ? WrittenClock.Take(ref text, hasYear: true) : WrittenClock.None;
        short? offset = TakeBias(ref text);
        int month = text.Take("\" date=\""u8) ? text.TakeNumber(1, 2) : -1;
        int day = text.Take('-') ? text.TakeNumber(1, 2) : -1;
        WrittenDate date = new(DateForm.Whole, text.Take('-') ? text.TakeNumber(4, 4) : -1, month, day);
        return clock != WrittenClock.None && date.IsValid
            ? new(DateForm.Whole, date.Ticks + clock, offset)
            : new(DateForm.Unclear, 0);
    }

    /// <summary>Windows counts a zone in the minutes that lead from it to UTC, so New York in winter has +300.</summary>
    private static short? TakeBias(ref StampText text)
    {
        // Scripts put a plus before a bias that has a sign of its own.
        bool hasPlus = text.Take('+'), hasMinus = text.Take('-');
        int bias = hasPlus || hasMinus ? text.TakeNumber(1, 3) : -1;
        return bias is >= 0 and <= LargestBiasMinutes ? (short)(hasMinus ? bias : -bias) : null;
    }
}
