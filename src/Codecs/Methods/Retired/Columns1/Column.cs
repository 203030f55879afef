using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>What is known of a column so far.</summary>
internal sealed class Column(int index, Plan plan) : IDisposable
{
    /// <summary>The two columns that hold no fields: the pieces of new templates, and the template of each line.</summary>
    public const int OfPieces = 0, OfLines = 1;

    public readonly Plan Plan = plan;
    public readonly bool HasDefaultPlan = plan.IsDefault;
    public readonly uint Seed = Numbers.Hash(1, index + 1);


    public Predictor FirstGuess;
    public Predictor SecondGuess;
    public Predictor Base;

    public long Last = Value.None;
    public long BeforeLast = Value.None;

    /// <summary>The last value that was coded as a delta.</summary>
    public long LastNumber = Value.None;

    /// <summary>Whether it is constant and has had its value.</summary>
    public bool IsSettled;

    /// <summary>How its latest values were coded, two bits each.</summary>
    public uint Outcomes;

    /// <summary>The form of its last new value, or -1.</summary>
    public int Form = -1;

    /// <summary>1 if its last delta was negative.</summary>
    public int Sign;

    /// <summary>Where the next string of its part of the literal text starts.</summary>
    public int NextString;

    /// <summary>The values that can be recalled.</summary>
    public readonly PooledList<long> Known = new();

    /// <summary>Its latest numbers in a ring, if a predictor needs them.</summary>
    public long[]? Ring;
    public int RingPosition;

    // A number that has just been written is copied rather than written anew.
    public long Written = Value.None;
    public int WrittenStart;
    public int WrittenLength;

    [MethodImpl(Hot.Inline)]
    public void Add(long value, Outcome outcome)
    {
        (BeforeLast, Last, Outcomes) = (Last, value, (Outcomes << 2) | (uint)outcome);
        if (Ring is { } ring)
        {
            ring[RingPosition++ & Formula.MaxPeriod] = Value.Number(value);
        }
    }

    public void Dispose() => Known.Dispose();

    public void Link(Column[] columns)
    {
        FirstGuess = new(Plan.FirstGuess, this, columns);
        SecondGuess = new(Plan.SecondGuess, this, columns);
        Base = new(Plan.Base, this, columns);
    }
}
