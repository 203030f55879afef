namespace TextCompression.Codecs.Methods.Columns;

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
    public const int MaxWidth = 15;
    public const int MaxPadding = 31;

    /// <summary>Dates count days from the start of this year.</summary>
    public const int FirstYear = 1900;

    /// <summary>With 256 years, a date and time in microseconds still fits a value.</summary>
    public const int LastYear = 2155;

    public const int SecondsPerDay = 86_400;

    /// <summary><see cref="FirstYear"/> in the days that <see cref="DateTime"/> counts.</summary>
    public const int FirstDay = 693_595;

    public Form(FormKind kind, int width = 0, int scale = 0)
        : this((int)kind | (width << 3) | (scale << 7))
    {
    }

    public static ReadOnlySpan<byte> DateMarks => "-/._"u8;

    public static ReadOnlySpan<byte> Joiners => " T-_"u8;

    public static ReadOnlySpan<byte> TimeMarks => ":."u8;

    public static ReadOnlySpan<byte> Points => ".,"u8;

    public FormKind Kind => (FormKind)(Bits & 7);

    /// <summary>The least number of digits before the point, or of the hour.</summary>
    public int Width => (Bits >> 3) & 15;

    /// <summary>The number of digits after the point.</summary>
    public int Scale => (Bits >> 7) & 15;

    /// <summary>The length to which blanks in front bring the text.</summary>
    public int Padding => (Bits >> 11) & MaxPadding;

    public byte DateMark => DateMarks[(Bits >> 16) & 3];

    public byte Joiner => Joiners[(Bits >> 18) & 3];

    public byte TimeMark => TimeMarks[(Bits >> 20) & 1];

    public byte Point => Points[(Bits >> 21) & 1];

    public bool IsHex => Kind is FormKind.LowerHex or FormKind.UpperHex;

    public Form Padded(int length) => new(Bits | (length << 11));

    /// <summary>Each argument is an index into the list of its name.</summary>
    public Form Marked(int dateMark, int joiner, int timeMark, int point) =>
        new(Bits | (dateMark << 16) | (joiner << 18) | (timeMark << 20) | (point << 21));
}
