namespace TextCompression.Codecs.Methods.Statistical.Prefix;

/// <summary>
/// Where a code ends is known only once it is decoded, so one reader spends most of its time waiting for its own last lookup.
/// A long block therefore records where each of several lanes starts in its one string of bits, and they are read side by side.
/// </summary>
internal static class Lanes
{
    public const int Most = 8;

    private const int FewestSymbols = 1 << 14;

    public static int CountFor(int symbols) => symbols < FewestSymbols ? 1 : Most;

    /// <summary>The index of a lane's first symbol. The lane after the last starts at the end.</summary>
    public static int Start(int lane, int symbols) => (int)((long)symbols * lane / CountFor(symbols));

    /// <summary>The size of the list that comes before the bits: the bit length of every lane but the last.</summary>
    public static int ListBytes(int symbols) => sizeof(uint) * (CountFor(symbols) - 1);
}
