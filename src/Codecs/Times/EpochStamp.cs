namespace TextCompression.Codecs.Times;

/// <summary>Reads counts since 1970. Any number could be one, so only its surroundings make it a stamp.</summary>
internal static class EpochStamp
{
    private const long EpochTicks = 621_355_968_000_000_000;

    /// <summary>From September 2001, when the count got its tenth digit, to the year 2100.</summary>
    private const ulong FirstSecond = 1_000_000_000, LastSecond = 4_102_444_800;

    private const int LongestKey = 32;

    /// <summary>The JSON keys that loggers give the time of a record, in lower case and without punctuation.</summary>
    private static readonly HashSet<string> Keys =
    [
        "t", "ts", "time", "timestamp", "date", "datetime", "epoch", "epochsecond", "epochtime", "epochmillis", "created",
        "eventtime", "logtime", "unixtime", "timems", "timemillis", "timestampms", "timeunixnano", "realtimetimestamp",
    ];

    /// <param name="text">The place just after the number.</param>
    /// <param name="number">Seconds, milliseconds, microseconds or nanoseconds.</param>
    /// <param name="digits">Its length, which tells the unit.</param>
    public static Stamp Take(ref StampText text, ulong number, int digits)
    {
        ulong perSecond = digits switch { 10 => 1, 13 => 1000, 16 => 1_000_000, _ => 1_000_000_000 };
        ReadOnlySpan<byte> before = text.Behind[..^digits];
        bool isSquid = before.IsEmpty && digits == 10 && text[0] == '.' && text[4] == ' ';
        if (number / perSecond is < FirstSecond or >= LastSecond || StampText.IsLetter(text[0])
            || !(isSquid || FollowsKey(before) || before.EndsWith("/Date("u8) || before.EndsWith("audit("u8)))
        {
            return default;
        }

        long ticks = ((long)(number / perSecond) * TimeSpan.TicksPerSecond)
            + ((long)(number % perSecond) * TimeSpan.TicksPerSecond / (long)perSecond)
            + (text.Take('.') ? text.TakeFraction() / (long)perSecond : 0);
        return new(DateForm.Whole, EpochTicks + ticks, OffsetMinutes: 0);
    }

    private static bool FollowsKey(ReadOnlySpan<byte> before)
    {
        before = before is [.. var unquoted, (byte)'"'] ? unquoted : before;
        before = before is [.. var tight, (byte)' '] ? tight : before;
        if (before is not [.. var quoted, (byte)'"', (byte)':'])
        {
            return false;
        }

        quoted = quoted[Math.Max(0, quoted.Length - LongestKey)..];
        int opening = quoted.LastIndexOf((byte)'"'), length = 0;
        Span<char> key = stackalloc char[LongestKey];
        foreach (byte character in quoted[(opening + 1)..])
        {
            if (StampText.IsLetter(character) || StampText.IsDigit(character))
            {
                key[length++] = (char)(character | 0x20);
            }
        }

        return opening >= 0 && Keys.Contains(key[..length].ToString());
    }
}
