using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Coding;

/// <summary>A <see cref="Predictor"/> at work. It learns only from the values that it was asked about.</summary>
internal struct PredictorState
{
    public readonly Rule Rule;

    private const int MaxConfidence = 3;

    private readonly Column _source;
    private readonly int _argument;
    private long _distance;
    private uint _key;

    public PredictorState(Predictor predictor, Column column, Column[] columns)
    {
        Rule = predictor.Rule;
        _source = Rule is Rule.None or Rule.Season ? column : columns[predictor.Source];
        _argument = Rule == Rule.Follow ? predictor.Shift : predictor.Source;
        if (Rule == Rule.Season)
        {
            column.Ring ??= new long[Predictor.MaxPeriod + 1];
        }
    }

    /// <summary>What a look-up was last asked for.</summary>
    public readonly uint Key => _key;

    /// <summary>The value predicted or <see cref="Value.None"/>, and for a look-up how often in a row it held.</summary>
    [MethodImpl(Hot.Inline)]
    public long Predict(Column column, Growing<LookupEntry> lookups, out int confidence)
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

        ref LookupEntry entry = ref lookups[(int)_key & (lookups.Count - 1)];
        confidence = entry.Confidence;
        return entry.Key == _key ? entry.Value : Value.None;
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(long value, Growing<LookupEntry> lookups)
    {
        if (Rule is Rule.Lookup or Rule.PairLookup)
        {
            ref LookupEntry entry = ref lookups[(int)_key & (lookups.Count - 1)];
            int cameTrue = (entry.Key == _key) & (entry.Value == value) ? 1 : 0;
            entry.Confidence = -cameTrue & (entry.Confidence + (entry.Confidence < MaxConfidence ? 1 : 0));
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
        const int Ring = Predictor.MaxPeriod;
        int then = column.RingPosition - _argument;
        long number = Rule == Rule.Follow
            ? Numbers.Shift(Value.Number(_source.Last), _argument) + _distance
            : Value.Number(column.Last) + column.Ring![then & Ring] - column.Ring[(then - 1) & Ring];
        return Value.IsNumber(column.Last) ? Value.Of(Value.Form(column.Last), number) : Value.None;
    }
}
