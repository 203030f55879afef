using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Planning;

/// <summary>A few stretches of one column, and what each predictor worth trying would have said there.</summary>
internal sealed class Sample : IDisposable
{
    // A sample has so many values and one in so many more, up to a limit.
    private const int LeastCount = 48;
    private const int Share = 20;
    private const int MaxCount = 1024;

    private const int Stretches = 4;
    private const int MaxSources = 8;
    private const int MaxRows = (3 * MaxSources) + 4;
    private const int KeyBits = 11;

    private readonly Segment _segment;
    private readonly Survey _survey;
    private readonly PooledArray<long> _rows;
    private readonly PooledArray<long> _values;
    private readonly PooledArray<int> _indexes;
    private readonly PooledArray<int> _positions;
    private readonly Growing<LookupEntry> _lookups = new();
    private int _column;

    public Sample(Segment segment, Survey survey)
    {
        (_segment, _survey, Capacity) = (segment, survey, Math.Min(MaxCount, segment.Values.Count));
        (_rows, _values, _indexes, _positions) = (new(MaxRows * Capacity), new(Capacity), new(Capacity), new(Capacity));
    }

    public int Capacity { get; }

    public int Count { get; private set; }

    public Span<long> Values => _values.Array.AsSpan(0, Count);

    /// <summary>Where the values are in the segment.</summary>
    public Span<int> Positions => _positions.Array.AsSpan(0, Count);

    /// <summary>The predictors. The first copies the column itself.</summary>
    public List<Predictor> Predictors { get; } = [];

    /// <summary>What a predictor says for each value.</summary>
    public Span<long> this[int predictor] => _rows.Array.AsSpan(predictor * Capacity, Count);

    [MethodImpl(Hot.Loop)]
    public void Take(int column)
    {
        ReadOnlySpan<int> positions = _survey.PositionsOf(column);
        (_column, Count) = (column, Math.Min(positions.Length, Math.Min(MaxCount, LeastCount + (positions.Length / Share))));
        int stretch = (Count + Stretches - 1) / Stretches, gap = (positions.Length - Count) / (Stretches - 1), numbers = 0;
        for (int index = 0, left = stretch, next = 0; index < Count; index++, next++)
        {
            _indexes.Array[index] = next;
            _values.Array[index] = _segment.Values[_positions.Array[index] = positions[next]];
            numbers += Value.IsNumber(_values.Array[index]) ? 1 : 0;
            (left, next) = left == 1 ? (stretch, next + gap) : (left - 1, next);
        }

        bool isSeries = numbers * 2 > Count && _survey[column].Changes * 8 > positions.Length;
        Predictors.Clear();
        foreach (int source in ChooseSources(positions))
        {
            Span<long> latest = AddCopy(source);
            AddLookup(new(Rule.Lookup, source), latest, default);
            if (source != column && isSeries && Value.IsNumber(_survey[source].Last))
            {
                AddFollow(source, latest);
            }
        }

        FillBeforeLast(this[Predictors.Count], positions);
        AddLookup(new(Rule.PairLookup, column), this[0], this[Predictors.Count]);
        if (isSeries)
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
        _lookups.Dispose();
    }

    /// <summary>The column itself, those that the survey points to, and the nearest changing ones before it.</summary>
    private List<int> ChooseSources(ReadOnlySpan<int> positions)
    {
        List<int> sources = [_column];
        Offer(Segment.LineColumn);
        Offer(_survey[_column].Twin.Winner);
        Offer(_survey[_column].Leader.Winner);
        int middle = positions[positions.Length / 2];
        for (int position = middle - 1; position >= Math.Max(0, middle - 64) && sources.Count < MaxSources; position--)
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

    private void FillBeforeLast(Span<long> row, ReadOnlySpan<int> positions)
    {
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = _indexes.Array[index] < 2 ? Value.None : _segment.Values[positions[_indexes.Array[index] - 2]];
        }
    }

    [MethodImpl(Hot.Loop)]
    private Span<long> AddCopy(int source)
    {
        const int Near = 24;
        Span<long> row = Add(new(Rule.Copy, source));
        ReadOnlySpan<int> theirs = _survey.PositionsOf(source), ours = Positions;
        ReadOnlySpan<long> values = _segment.Values.Span;
        for (int index = 0, passed = 0; index < row.Length; index++)
        {
            // The source may be far denser than the sample.
            int position = ours[index];
            if (passed + Near < theirs.Length && theirs[passed + Near] < position)
            {
                int found = theirs[passed..].BinarySearch(position);
                passed += found < 0 ? ~found : found;
            }

            while (passed < theirs.Length && theirs[passed] < position)
            {
                passed++;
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
        Span<LookupEntry> table = _lookups.Zeroed(1 << Numbers.TableBits(Count, 4, KeyBits)).Span;
        for (int index = 0; index < row.Length; index++)
        {
            uint key = Numbers.Hash(secondKeys.IsEmpty ? 1 : Numbers.Hash(1, secondKeys[index]), keys[index]);
            ref LookupEntry entry = ref table[(int)key & (table.Length - 1)];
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
                ratio += CodeLength.Log(Numbers.Magnitude(ours)) - CodeLength.Log(Numbers.Magnitude(theirs));
                moves++;
            }
        }

        // The logarithm of ten, as a cost.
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
            long last = previous[index];
            row[index] = Value.IsNumber(last) ? Value.Of(Value.Form(last), followed + distance) : Value.None;
            distance = Value.Number(values[index]) - followed;
        }
    }

    [MethodImpl(Hot.Inline)]
    private long ChangeAt(ReadOnlySpan<int> positions, int index) =>
        Value.Number(_segment.Values[positions[index]]) - Value.Number(_segment.Values[positions[index - 1]]);

    /// <summary>The period at which changes in the middle of the column are most alike.</summary>
    private int FindPeriod(ReadOnlySpan<int> positions)
    {
        const int Compared = 32;
        int longest = Math.Min(Predictor.MaxPeriod - 1, positions.Length / 32), best = 1, least = int.MaxValue;
        Span<long> changes = stackalloc long[longest + Compared];
        positions = positions[(positions.Length / 2)..];
        for (int index = 0; index < Math.Min(changes.Length, positions.Length - 1); index++)
        {
            changes[index] = ChangeAt(positions, index + 1);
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

    private void AddSeason(ReadOnlySpan<int> positions, int period)
    {
        Span<long> row = Add(new(Rule.Season, period)), previous = this[0];
        for (int index = 0; index < row.Length; index++)
        {
            int then = _indexes.Array[index] - period;
            long change = then < 1 ? 0 : ChangeAt(positions, then);
            row[index] = Value.IsNumber(previous[index]) ? previous[index] + Value.Of(0, change) : Value.None;
        }
    }
}
