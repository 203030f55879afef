namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Where a code ends is known only once it is decoded, so one reader spends most of its time waiting for its own last lookup.
/// A long block therefore records where each quarter starts in its one string of bits, and these lanes are read side by side.
/// </summary>
internal static class StreamLanes
{
    public const int Most = 4;

    private const int FewestSymbols = 1 << 14;

    public static int CountFor(int symbols) => symbols < FewestSymbols ? 1 : Most;

    /// <summary>The index of a lane's first symbol. The lane after the last starts at the end.</summary>
    public static int Start(int lane, int symbols) => (int)((long)symbols * lane / CountFor(symbols));

    /// <summary>The size of the list that comes before the bits: the bit length of every lane but the last.</summary>
    public static int ListBytes(int symbols) => sizeof(uint) * (CountFor(symbols) - 1);
}

/// <summary>How far a lane has been read.</summary>
internal unsafe struct Lane
{
    /// <summary>The end of the last lane, which is not stored.</summary>
    public const long EndOfData = -1;

    /// <summary>In bits from the start of the codes, as is <see cref="End"/>.</summary>
    public long Position;
    public long End;
    public byte* Output;
    public byte* OutputEnd;
}
