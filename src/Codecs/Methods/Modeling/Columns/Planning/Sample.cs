using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>A few stretches of one column, and what each predictor worth trying would have said there.</summary>
internal sealed class Sample : IDisposable
{
    public const int MaxCount = 4096;

    private const int Stretches = 4;
    private const int MaxSources = 12;
    private const int MaxRows = (4 * MaxSources) + 4;
    private const int KeyBits = 13;

    private readonly Segment _segment;
    private readonly Survey _survey;
    private readonly int _capacity;
    private readonly PooledArray<long> _rows;
    private readonly PooledArray<long> _values;
    private readonly PooledArray<int> _indexes;
    private readonly PooledArray<int> _positions;
    private readonly PooledArray<Association> _associations = new(1 << KeyBits);
    private int _column;

    public Sample(Segment segment, Survey survey)
    {
        (_segment, _survey, _capacity) = (segment, survey, Math.Min(MaxCount, segment.Values.Count));
        (_rows, _values, _indexes, _positions) = (new(MaxRows * _capacity), new(_capacity), new(_capacity), new(_capacity));
    }

    public int Count { get; private set; }

    public Span<long> Values => _values.Array.AsSpan(0, Count);

    /// <summary>Where the values are in the segment.</summary>
    public Span<int> Positions => _positions.Array.AsSpan(0, Count);

    /// <summary>The predictors. The first copies the column itself.</summary>
    public List<Predictor> Predictors { get; } = [];

    /// <summary>What a predictor says for each value.</summary>
    public Span<long> this[int predictor] => _rows.Array.AsSpan(predictor * _capacity, Count);

    [MethodImpl(Hot.Loop)]
    public void Take(int column)
    {
        ReadOnlySpan<int> positions = _survey.PositionsOf(column);
        (_column, Count) = (column, Math.Min(positions.Length, Math.Min(MaxCount, 160 + (positions.Length / 16))));
        int stretch = (Count + Stretches - 1) / Stretches, gap = (positions.Length - Count) / (Stretches - 1), numbers = 0;
        for (int index = 0, left = stretch, next = 0; index < Count; index++, next++)
        {
            _indexes.Array[index] = next;
            _values.Array[index] = _segment.Values[_positions.Array[index] = positions[next]];
            numbers += Value.IsNumber(_values.Array[index]) ? 1 : 0;
            (left, next) = left == 1 ? (stretch, next + gap) : (left - 1, next);
        }

        Predictors.Clear();
        foreach (int source in ChooseSources(positions))
        {
            Span<long> latest = AddCopy(source);
            AddLookup(new(Rule.Lookup, source), latest, default);
            if (source != column && numbers * 2 > Count && Value.IsNumber(_survey[source].Last))
            {
                AddFollow(source, latest);
            }
        }

        FillEarlier(Add(default), positions, 2);
        Predictors.RemoveAt(Predictors.Count - 1);
        AddLookup(new(Rule.PairLookup, column), this[0], this[Predictors.Count]);
        if (numbers * 2 > Count && positions.Length >= 32)
        {
            AddSeason(positions, 1);
            AddSeason(positions, FindPeriod(positions));
        }
    }

    public void Dispose()
    {
        _rows.Dispose();
        _values.Dispose();
        _indexes.Dispose();
        _positions.Dispose();
        _associations.Dispose();
    }

    /// <summary>The column itself, those that the survey points to, and the nearest changing ones before it.</summary>
    [MethodImpl(Hot.Loop)]
    private List<int> ChooseSources(ReadOnlySpan<int> positions)
    {
        List<int> sources = [_column];
        Offer(Segment.LineColumn);
        Offer(_survey[_column].Twin.Winner);
        Offer(_survey[_column].Leader.Winner);
        int middle = positions[positions.Length / 2];
        for (int position = middle - 1; position >= Math.Max(0, middle - 64) && sources.Count < 7; position--)
        {
            Offer(_segment.Columns[position]);
        }

        return sources;

        void Offer(int source)
        {
            if (source != Segment.PieceColumn && _survey[source].Changes > 1 && !sources.Contains(source))
            {
                sources.Add(source);
            }
        }
    }

    private Span<long> Add(Predictor predictor)
    {
        Predictors.Add(predictor);
        return this[Predictors.Count - 1];
    }

    [MethodImpl(Hot.Loop)]
    private void FillEarlier(Span<long> row, ReadOnlySpan<int> positions, int distance)
    {
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = _indexes.Array[index] < distance ? Value.None : _segment.Values[positions[_indexes.Array[index] - distance]];
        }
    }

    [MethodImpl(Hot.Loop)]
    private Span<long> AddCopy(int source)
    {
        Span<long> row = Add(new(Rule.Copy, source));
        ReadOnlySpan<int> theirs = _survey.PositionsOf(source), ours = Positions;
        ReadOnlySpan<long> values = _segment.Values.Span;
        for (int index = 0, passed = 0; index < row.Length; index++)
        {
            // It gallops, since the source may be far denser than the sample.
            for (int step = 1; passed < theirs.Length && theirs[passed] < ours[index]; passed++)
            {
                bool leaps = passed + step < theirs.Length && theirs[passed + step] < ours[index];
                (passed, step) = leaps ? (passed + step, 2 * step) : (passed, 1);
            }

            row[index] = passed == 0 ? Value.None : values[theirs[passed - 1]];
        }

        return row;
    }

    /// <summary>The second keys, if there are any, may lie in the row that this fills.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddLookup(Predictor predictor, ReadOnlySpan<long> keys, ReadOnlySpan<long> secondKeys)
    {
        Span<long> row = Add(predictor), values = Values;
        Span<Association> table = _associations.Span[..(1 << Numbers.TableBits(Count, 4, KeyBits))];
        table.Clear();
        for (int index = 0; index < row.Length; index++)
        {
            uint key = Numbers.Hash(secondKeys.IsEmpty ? 1 : Numbers.Hash(1, secondKeys[index]), keys[index]);
            ref Association entry = ref table[(int)key & (table.Length - 1)];
            row[index] = entry.Key == key ? entry.Value : Value.None;
            (entry.Key, entry.Value) = (key, values[index]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddFollow(int source, ReadOnlySpan<long> latest)
    {
        ReadOnlySpan<long> values = Values, previous = this[0];
        int moves = 0, ratio = 0;
        for (int index = 1; index < Math.Min(values.Length, 64); index++)
        {
            long ours = Value.Number(values[index] - values[index - 1]), theirs = Value.Number(latest[index] - latest[index - 1]);
            if (ours != 0 && theirs != 0)
            {
                (moves, ratio) = (moves + 1, ratio + Cost.Log(Numbers.Magnitude(ours)) - Cost.Log(Numbers.Magnitude(theirs)));
            }
        }

        const int Decade = 53;
        int shift = moves == 0 ? int.MaxValue : (((ratio / moves) + (Decade / 2) + (32 * Decade)) / Decade) - 32;
        if (Math.Abs(shift) > Predictor.MaxShift)
        {
            return;
        }

        Span<long> row = Add(new(Rule.Follow, source, shift));
        long distance = 0;
        for (int index = 0; index < row.Length; index++)
        {
            long followed = Numbers.Shift(Value.Number(latest[index]), shift);
            row[index] = Value.IsNumber(previous[index]) ? Value.Of(Value.Form(previous[index]), followed + distance) : Value.None;
            distance = Value.Number(values[index]) - followed;
        }
    }

    /// <summary>The period at which changes in the middle of the column are most alike.</summary>
    [MethodImpl(Hot.Loop)]
    private int FindPeriod(ReadOnlySpan<int> positions)
    {
        const int Compared = 48;
        int longest = Math.Min(Predictor.MaxPeriod - 1, positions.Length / 32), best = 1, least = int.MaxValue;
        Span<long> changes = stackalloc long[longest + Compared];
        positions = positions[(positions.Length / 2)..];
        for (int index = 0; index < Math.Min(changes.Length, positions.Length - 1); index++)
        {
            changes[index] = Value.Number(_segment.Values[positions[index + 1]]) - Value.Number(_segment.Values[positions[index]]);
        }

        for (int period = 2; period <= longest; period++)
        {
            int cost = 0;
            for (int index = longest; index < changes.Length; index++)
            {
                cost += Numbers.BitLength(Numbers.Magnitude(changes[index] - changes[index - period]));
            }

            (best, least) = cost < least ? (period, cost) : (best, least);
        }

        return best;
    }

    [MethodImpl(Hot.Loop)]
    private void AddSeason(ReadOnlySpan<int> positions, int period)
    {
        Span<long> row = Add(new(Rule.Season, period)), previous = this[0];
        for (int index = 0; index < row.Length; index++)
        {
            int then = _indexes.Array[index] - period;
            long change = then < 1 ? 0 : Value.Number(_segment.Values[positions[then]]) - Value.Number(_segment.Values[positions[then - 1]]);
            row[index] = Value.IsNumber(previous[index]) ? previous[index] + Value.Of(0, change) : Value.None;
        }
    }
}
