namespace TextCompression.Codecs.Methods.Retired.Columns1;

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
internal enum Recall
{
    None,
    ByIndex,
    ByDistance,
}

/// <summary>How a value was coded.</summary>
internal enum Outcome : byte
{
    FirstHit,
    SecondHit,
    Recalled,
    New,
}

/// <param name="Rule">The rule.</param>
/// <param name="Source">A column, or for <see cref="Rule.Season"/> the period.</param>
/// <param name="Shift">For <see cref="Rule.Follow"/>, the power of ten by which the source is multiplied.</param>
internal readonly record struct Formula(Rule Rule, int Source, int Shift = 0)
{
    public const int MaxPeriod = 511;
    public const int ShiftBias = 7;
}

/// <summary>How one column is coded. The segment's header holds it.</summary>
internal sealed class Plan
{
    /// <summary>Whether every value is the same as the first.</summary>
    public bool IsConstant { get; init; }

    /// <summary>Whether the rest is as <see cref="Default"/> makes it.</summary>
    public bool IsDefault { get; init; }

    public Formula FirstGuess { get; init; }

    public Formula SecondGuess { get; init; }

    /// <summary>What a new number is subtracted from.</summary>
    public Formula Base { get; init; }

    public Recall Recall { get; init; }

    /// <summary>Whether its numbers go to and come from the lists that all columns share, as strings always do.</summary>
    public bool Shares { get; init; }

    /// <summary>Whether all of its values have the form of the first.</summary>
    public bool IsUniform { get; init; }

    /// <summary>What divides all of its numbers.</summary>
    public long Unit { get; init; } = 1;

    /// <summary>Most deltas have one of the 2^Depth - 1 bit lengths that start with this one.</summary>
    public int Floor { get; init; }

    public int Depth { get; init; } = Decisions.LengthBits;

    /// <summary>The column that holds the templates of its strings, or 0.</summary>
    public int Inner { get; set; }

    /// <summary>The length of its own part of the literal text, or 0 if its strings are in the common part.</summary>
    public int Text { get; set; }

    /// <summary>The plan for a column with too few values to pay for one of its own.</summary>
    public static Plan Default(int column, bool isConstant) => new()
    {
        IsDefault = true,
        IsConstant = isConstant,
        FirstGuess = new(Rule.Copy, column),
        Base = isConstant ? default : new(Rule.Copy, column),
        Recall = Recall.ByDistance,
        Shares = true,
    };
}
