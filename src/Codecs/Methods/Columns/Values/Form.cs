using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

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

internal enum DateOrder
{
    /// <summary>2026-03-01.</summary>
    YearFirst,

    /// <summary>03/01/2026.</summary>
    MonthFirst,

    /// <summary>01.03.2026.</summary>
    DayFirst,

    /// <summary>01-Mar-2026.</summary>
    DayThenName,

    /// <summary>Mar 01, 2026.</summary>
    NameThenDay,

    /// <summary>Mar 01, as syslog has it.</summary>
    NoYear,
}

/// <summary>What stands before a day or month of one digit.</summary>
internal enum DayFill
{
    Zero,
    Nothing,
    Blank,
}

/// <summary>How a number is written. Any 30 bits are a form, so a damaged one needs no check.</summary>
internal readonly record struct Form(int Bits)
{
    public const int BitCount = 30;
    public const int MaxPadding = 31;

    public Form(FormKind kind, int width = 0, int scale = 0)
        : this((int)kind | (width << 3) | (scale << 7))
    {
    }

    /// <summary>The last of each list fills it up to eight.</summary>
    public static ReadOnlySpan<byte> DateMarks => "-/._    "u8;

    public static ReadOnlySpan<byte> Joiners => " T-_::::"u8;

    public FormKind Kind => (FormKind)(Bits & 7);

    /// <summary>The least number of digits before the point, or of the hour.</summary>
    public int Width => (Bits >> 3) & 15;

    /// <summary>The number of digits after the point.</summary>
    public int Scale => (Bits >> 7) & 15;

    /// <summary>The length to which blanks in front bring the text.</summary>
    public int Padding => (Bits >> 11) & MaxPadding;

    public byte TimeMark => (Bits & (1 << 16)) == 0 ? (byte)':' : (byte)'.';

    public byte Point => (Bits & (1 << 17)) == 0 ? (byte)'.' : (byte)',';

    /// <summary>Whether hours run from 1 to 12, with AM or PM behind the time.</summary>
    public bool HasMeridiem => (Bits & (1 << 18)) != 0;

    public byte DateMark => DateMarks[(Bits >> 19) & 7];

    public byte Joiner => Joiners[(Bits >> 22) & 7];

    public DateOrder Order => (DateOrder)((Bits >> 25) & 7);

    public DayFill Fill => (DayFill)((Bits >> 28) & 3);

    public bool IsHex => Kind is FormKind.LowerHex or FormKind.UpperHex;

    public Form Padded(int length) => new(Bits | (length << 11));

    [MethodImpl(Hot.Inline)]
    public Form WithClock(bool hasDots, bool hasComma, bool hasMeridiem) =>
        new(Bits | (hasDots ? 1 << 16 : 0) | (hasComma ? 1 << 17 : 0) | (hasMeridiem ? 1 << 18 : 0));

    /// <summary>The mark and the joiner are indexes into the lists of their names.</summary>
    [MethodImpl(Hot.Inline)]
    public Form WithDate(DateOrder order, DayFill fill, int mark, int joiner) =>
        new(Bits | (mark << 19) | (joiner << 22) | ((int)order << 25) | ((int)fill << 28));
}
