namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>What encoder and decoder both know of a column as they go.</summary>
internal sealed class Column(int index, Plan plan)
{
    public readonly int Index = index;
    public readonly Plan Plan = plan;
    public readonly uint Seed = Numbers.Hash(1, index + 1);

    /// <summary>Columns with few values learn from each other.</summary>
    public readonly uint BroadSeed = Numbers.Hash(1, plan.IsUsual ? 0 : index + 1);

    public Forecast FirstGuess;
    public Forecast SecondGuess;
    public Forecast Base;
    public Column? Context;

    public long Last = Value.None;
    public long BeforeLast = Value.None;
    public long LastNumber = Value.None;

    /// <summary>Whether it is constant and has had its value.</summary>
    public bool IsSettled;

    /// <summary>How its latest values were coded, two bits each.</summary>
    public uint Outcomes;

    /// <summary>The form of its last new value.</summary>
    public int Form = -1;

    /// <summary>The bit length of its last difference.</summary>
    public int Length;

    /// <summary>The signs of its latest differences.</summary>
    public int Signs;

    /// <summary>Where the next string of its part of the spelled text starts.</summary>
    public int Spelled;

    /// <summary>The values that can be recalled.</summary>
    public readonly Growing<long> Known = new();

    /// <summary>Its latest numbers in a ring, if a predictor needs them.</summary>
    public long[]? Ring;
    public int RingPosition;

    // The decoder copies a number that it has just written rather than writing it anew.
    public long Written = Value.None;
    public int WrittenStart;
    public int WrittenLength;

    /// <summary>Whether its decisions have a narrow context.</summary>
    public readonly bool IsNarrow = plan.IsUsual || plan.Context != 0;

    public void Link(Column[] columns)
    {
        FirstGuess = new(Plan.FirstGuess, this, columns);
        SecondGuess = new(Plan.SecondGuess, this, columns);
        Base = new(Plan.Base, this, columns);
        Context = Plan.Context != 0 ? columns[Plan.Context] : null;
    }
}
