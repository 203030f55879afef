using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>What encoder and decoder both know of a column as they go.</summary>
internal sealed class Column(int index, Plan plan) : IDisposable
{
    public readonly Plan Plan = plan;
    public readonly bool IsUsual = plan.IsUsual;
    public readonly uint Seed = Numbers.Hash(1, index + 1);


    public Forecast FirstGuess;
    public Forecast SecondGuess;
    public Forecast Base;

    public long Last = Value.None;
    public long BeforeLast = Value.None;

    /// <summary>The last value that was coded as a difference.</summary>
    public long LastNumber = Value.None;

    /// <summary>Whether it is constant and has had its value.</summary>
    public bool IsSettled;

    /// <summary>How its latest values were coded, two bits each.</summary>
    public uint Outcomes;

    /// <summary>The form of its last new value, or -1.</summary>
    public int Form = -1;

    /// <summary>1 if its last difference was negative.</summary>
    public int Sign;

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

    [MethodImpl(Hot.Inline)]
    public void Add(long value, Outcome outcome)
    {
        (BeforeLast, Last, Outcomes) = (Last, value, (Outcomes << 2) | (uint)outcome);
        if (Ring is { } ring)
        {
            ring[RingPosition++ & Predictor.MaxPeriod] = Value.Number(value);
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
