namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>How a column's next value is predicted from the latest values of columns.</summary>
internal enum Rule
{
    None,

    /// <summary>The source's latest value.</summary>
    Copy,

    /// <summary>What came the last time that the source had its present value.</summary>
    Lookup,

    /// <summary>The same, for the source's value and the column's own together.</summary>
    PairLookup,

    /// <summary>The source's number, at the distance that the column last kept from it.</summary>
    Follow,

    /// <summary>The column's latest number, changed as it changed a period ago.</summary>
    Season,
}

/// <summary>How a value that the column has held before is named.</summary>
internal enum DictionaryKind
{
    None,

    /// <summary>By its place among the distinct values, which suits few values of steady frequency.</summary>
    ByIndex,

    /// <summary>By how long ago it last came, much as move-to-front would.</summary>
    ByRecency,
}

/// <summary>How a value was coded.</summary>
internal enum Outcome : byte
{
    FirstHit,
    SecondHit,
    InDictionary,
    New,
}

/// <param name="Rule">The rule.</param>
/// <param name="Source">A column, or for <see cref="Rule.Season"/> the period.</param>
/// <param name="Shift">For <see cref="Rule.Follow"/>, the power of ten by which the source is multiplied.</param>
internal readonly record struct Predictor(Rule Rule, int Source, int Shift = 0)
{
    public const int MaxPeriod = 511;
    public const int MaxShift = 7;
}

/// <summary>What followed a key the last time.</summary>
internal struct LookupEntry
{
    public long Value;
    public uint Key;
    public int Confidence;
}

/// <summary>How one column is coded. The encoder chooses it, and the segment's header holds it.</summary>
internal sealed class Plan
{
    /// <summary>Whether it is as <see cref="Default"/> makes it.</summary>
    public bool IsDefault { get; set; }

    public Predictor First { get; set; }

    public Predictor Second { get; set; }

    /// <summary>What a new number is subtracted from.</summary>
    public Predictor Base { get; set; }

    public DictionaryKind Dictionary { get; set; }

    /// <summary>Whether its numbers go to and come from the lists that all columns share, as strings always do.</summary>
    public bool Shares { get; set; }

    /// <summary>Whether all of its values have the form of the first.</summary>
    public bool IsUniform { get; set; }

    /// <summary>What divides all of its numbers.</summary>
    public long Unit { get; set; } = 1;

    /// <summary>Most deltas have one of the 2^Depth - 1 bit lengths that start with this one.</summary>
    public int Floor { get; set; }

    public int Depth { get; set; } = Numbers.LengthBits;

    /// <summary>The column that holds the templates of its strings, or 0.</summary>
    public int Inner { get; set; }

    /// <summary>The length of its own part of the literals, or 0 if its strings are in the common part.</summary>
    public int LiteralBytes { get; set; }

    /// <summary>The plan for a column with too few values to pay for one of its own.</summary>
    public static Plan Default(int column) => new()
    {
        IsDefault = true,
        First = new(Rule.Copy, column),
        Base = new(Rule.Copy, column),
        Dictionary = DictionaryKind.ByRecency,
        Shares = true,
    };
}
