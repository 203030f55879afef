using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>What encoder and decoder both know of a column as they go.</summary>
internal sealed class Column(int index, Plan plan) : IDisposable
{
    public const int MaxMatchCredit = 64;

    public readonly Plan Plan = plan;
    public readonly uint Seed = Numbers.Hash(0, index + 1);

    /// <summary>The values that it has had, where its plan keeps them.</summary>
    public readonly Growing<long> Dictionary = new();

    public PredictorState First;
    public PredictorState Second;
    public PredictorState Base;

    public long Last = Value.None;
    public long BeforeLast = Value.None;

    /// <summary>The last value that was coded as a delta.</summary>
    public long LastNumber = Value.None;

    /// <summary>How its latest values were coded, two bits each.</summary>
    public uint Outcomes = uint.MaxValue;

    /// <summary>Whether the match model missed its latest values, a bit each.</summary>
    public uint MatchMisses;

    /// <summary>For how many more misses the match model is asked when the first predictor has failed.</summary>
    public int MatchCredit = MaxMatchCredit;

    /// <summary>The form of its last new value, or -1.</summary>
    public int Form = -1;

    /// <summary>The coded length of its last delta.</summary>
    public int LastLength;

    /// <summary>1 if its last delta was negative.</summary>
    public int Sign;

    /// <summary>Where the next string of its part of the literals starts.</summary>
    public int NextLiteral;

    /// <summary>Its latest numbers in a ring, if a predictor needs them.</summary>
    public long[]? Ring;
    public int RingPosition;

    // The decoder copies a number that it has just written rather than writing it anew.
    public long Written = Value.None;
    public int WrittenStart;
    public int WrittenLength;

    [MethodImpl(Hot.Inline)]
    public void Add(long value, Outcome outcome, bool wasMatched)
    {
        (BeforeLast, Last, Outcomes) = (Last, value, (Outcomes << 2) | (uint)outcome);
        MatchMisses = (MatchMisses << 1) | (wasMatched ? 0u : 1);
        if (Ring is { } ring)
        {
            ring[RingPosition++ & Predictor.MaxPeriod] = Value.Number(value);
        }
    }

    public void Dispose() => Dictionary.Dispose();

    public void Link(Column[] columns)
    {
        First = new(Plan.First, this, columns);
        Second = new(Plan.Second, this, columns);
        Base = new(Plan.Base, this, columns);
    }
}
