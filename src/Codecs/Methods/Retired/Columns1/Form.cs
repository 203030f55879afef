namespace TextCompression.Codecs.Methods.Retired.Columns1;

internal enum FormKind
{
    Decimal,
    LowerHex,
    UpperHex,
    Address,
    Time,
    Date,
    DateAndTime,
}

/// <summary>How a number is written. Any 24 bits are a form, so a damaged one needs no check.</summary>
internal readonly record struct Form(int Bits)
{
    public const int MaxBits = (1 << 24) - 1;

    public const int SecondsPerDay = 86_400;

    /// <summary>Dates count from 1 January 1900, which is this day to <see cref="DateTime"/>.</summary>
    public const int FirstDay = 693_595;

    public FormKind Kind => (FormKind)(Bits & 7);

    /// <summary>The least number of digits before the point, or of the hour.</summary>
    public int Width => (Bits >> 3) & 15;

    /// <summary>The number of digits after the point.</summary>
    public int Scale => (Bits >> 7) & 15;

    /// <summary>The length to which blanks in front bring the text.</summary>
    public int Padding => (Bits >> 11) & 31;

    public byte DateMark => DateMarks[(Bits >> 16) & 3];

    public byte Joiner => Joiners[(Bits >> 18) & 3];

    public byte TimeMark => TimeMarks[(Bits >> 20) & 1];

    public byte Point => Points[(Bits >> 21) & 1];

    private static ReadOnlySpan<byte> DateMarks => "-/._"u8;

    private static ReadOnlySpan<byte> Joiners => " T-_"u8;

    private static ReadOnlySpan<byte> TimeMarks => ":."u8;

    private static ReadOnlySpan<byte> Points => ".,"u8;
}
