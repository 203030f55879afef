namespace TextCompression.Codecs.Times;

/// <summary>The English names that stamps use.</summary>
internal static class CalendarNames
{
    private const int ShortLength = 3;

    private static readonly string[] Months =
    [
        "january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december",
    ];

    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>CST, IST and BST are missing, since each names several zones. So is CDT, the partner of CST.</summary>
    private static readonly (string Name, short Minutes)[] Zones =
    [
        ("UTC", 0), ("GMT", 0), ("CET", 60), ("CEST", 120), ("EET", 120), ("EEST", 180), ("MSK", 180),
        ("HKT", 480), ("SGT", 480), ("AWST", 480), ("JST", 540), ("KST", 540), ("ACST", 570), ("ACDT", 630),
        ("AEST", 600), ("AEDT", 660), ("NZST", 720), ("NZDT", 780),
        ("EST", -300), ("EDT", -240), ("MST", -420), ("MDT", -360), ("PST", -480), ("PDT", -420),
    ];

    /// <summary>From 1 to 12, or 0.</summary>
    public static int Month(ReadOnlySpan<byte> word) => IndexOf(word, Months) + 1;

    public static bool IsWeekday(ReadOnlySpan<byte> word) => IndexOf(word, Weekdays) >= 0;

    /// <summary>How many minutes the zone is ahead of UTC.</summary>
    public static short? Zone(ReadOnlySpan<byte> word)
    {
        foreach ((string name, short minutes) in Zones)
        {
            if (word.Length == name.Length && Starts(name, word, caseBit: 0))
            {
                return minutes;
            }
        }

        return null;
    }

    private static int IndexOf(ReadOnlySpan<byte> word, string[] names)
    {
        for (int index = 0; index < names.Length; index++)
        {
            if ((word.Length == ShortLength || word.Length == names[index].Length) && Starts(names[index], word, caseBit: 0x20))
            {
                return index;
            }
        }

        return -1;
    }

    private static bool Starts(string name, ReadOnlySpan<byte> word, int caseBit)
    {
        int equal = 0;
        while (equal < word.Length && (word[equal] | caseBit) == name[equal])
        {
            equal++;
        }

        return equal == word.Length;
    }
}
