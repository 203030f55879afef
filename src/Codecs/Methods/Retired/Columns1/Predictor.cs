using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>A <see cref="Formula"/> at work. It learns only from the values that it was asked about.</summary>
internal struct Predictor
{
    public readonly Rule Rule;

    private readonly Column _source;
    private readonly int _argument;
    private long _distance;
    private uint _key;

    public Predictor(Formula formula, Column column, Column[] columns)
    {
        Rule = formula.Rule;
        _source = Rule is Rule.None or Rule.Season ? column : columns[formula.Source];
        _argument = Rule == Rule.Follow ? formula.Shift : formula.Source;
        if (Rule == Rule.Season)
        {
            column.Ring ??= new long[Formula.MaxPeriod + 1];
        }
    }

    /// <summary>The value predicted or <see cref="Value.None"/>, and for a look-up how often in a row it held, up to 3.</summary>
    [MethodImpl(Hot.Inline)]
    public long Predict(Column column, PooledList<Association> associations, out int confidence)
    {
        confidence = 0;
        if (Rule <= Rule.Copy)
        {
            return Rule == Rule.Copy ? _source.Last : Value.None;
        }

        if (Rule > Rule.PairLookup)
        {
            return Extrapolate(column);
        }

        _key = Numbers.Hash(column.Seed + (uint)_argument, _source.Last);
        if (Rule == Rule.PairLookup)
        {
            _key = Numbers.Hash(_key, _source == column ? column.BeforeLast : column.Last);
        }

        ref Association entry = ref associations[(int)_key & (associations.Count - 1)];
        confidence = entry.Confidence;
        return entry.Key == _key ? entry.Value : Value.None;
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(long value, PooledList<Association> associations)
    {
        if (Rule is Rule.Lookup or Rule.PairLookup)
        {
            ref Association entry = ref associations[(int)_key & (associations.Count - 1)];
            int cameTrue = (entry.Key == _key) & (entry.Value == value) ? 1 : 0;
            entry.Confidence = -cameTrue & (entry.Confidence + (entry.Confidence < 3 ? 1 : 0));
            (entry.Key, entry.Value) = (_key, value);
        }
        else if (Rule == Rule.Follow)
        {
            _distance = Value.Number(value) - Numbers.Shift(Value.Number(_source.Last), _argument);
        }
    }

    [MethodImpl(Hot.Loop)]
    private readonly long Extrapolate(Column column)
    {
        const int Ring = Formula.MaxPeriod;
        int then = column.RingPosition - _argument;
        long number = Rule == Rule.Follow
            ? Numbers.Shift(Value.Number(_source.Last), _argument) + _distance
            : Value.Number(column.Last) + column.Ring![then & Ring] - column.Ring[(then - 1) & Ring];
        return Value.IsNumber(column.Last) ? Value.Of(Value.Form(column.Last), number) : Value.None;
    }
}

/// <summary>What followed a key the last time.</summary>
internal struct Association
{
    public long Value;
    public uint Key;
    public int Confidence;
}
