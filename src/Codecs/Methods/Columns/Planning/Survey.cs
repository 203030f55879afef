using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Planning;

/// <summary>What one pass over a segment shows: where each column's values are, and which columns repeat which.</summary>
internal sealed class Survey : IDisposable
{
    private const int Patience = 200;

    private readonly PooledArray<int> _positions;
    private readonly Growing<Repeat> _repeats = new();
    private readonly int[] _starts;
    private readonly Facts[] _facts;

    public Survey(Segment segment, Form[] forms)
    {
        int columns = segment.InnerColumns.Count;
        _positions = new(segment.Values.Count);
        (_starts, _facts) = (new int[columns + 1], new Facts[columns]);
        Sort(segment.Columns.Span);
        Observe(segment.Columns.Span, segment.Values.Span, forms);
    }

    /// <summary>For each value that is not its column's last again, where another column had it most lately.</summary>
    public ReadOnlySpan<Repeat> Repeats => _repeats.Span;

    public ref Facts this[int column] => ref _facts[column];

    public ReadOnlySpan<int> PositionsOf(int column) =>
        _positions.Array.AsSpan(_starts[column], _starts[column + 1] - _starts[column]);

    public void Dispose()
    {
        _positions.Dispose();
        _repeats.Dispose();
    }

    private static long CommonDivisor(long first, long second)
    {
        while (second != 0)
        {
            (first, second) = (second, first % second);
        }

        return first;
    }

    [MethodImpl(Hot.Loop)]
    private void Sort(ReadOnlySpan<ushort> columns)
    {
        foreach (ushort column in columns)
        {
            _starts[column]++;
        }

        for (int column = 1; column < _starts.Length; column++)
        {
            _starts[column] += _starts[column - 1];
        }

        for (int position = columns.Length - 1; position >= 0; position--)
        {
            _positions.Array[--_starts[columns[position]]] = position;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Observe(ReadOnlySpan<ushort> columns, ReadOnlySpan<long> values, Form[] forms)
    {
        int mask = (1 << Numbers.TableBits(values.Length / 4, 6, 14)) - 1;
        using Growing<Sighting> pooled = new();
        Span<Sighting> sightings = pooled.Zeroed(mask + 1).Span;
        Span<Repeat> repeats = _repeats.Zeroed(values.Length).Span;
        Span<int> clocks = stackalloc int[SharedList.Count];
        Span<ushort> changes = stackalloc ushort[1024];
        for (int position = 0; position < values.Length; position++)
        {
            (long value, ushort column) = (values[position], columns[position]);
            ref Facts facts = ref _facts[column];
            if (value == facts.Last && facts.Changes > 0)
            {
                continue;
            }

            bool isNumber = Value.IsNumber(value);
            long change = Value.Number(value) - Value.Number(facts.Last);
            facts.HasManyForms |= (facts.Changes > 0) & (Value.Form(value) != Value.Form(facts.Last));
            (facts.Last, facts.Changes) = (value, facts.Changes + 1);
            if (facts.Unit != 1 && isNumber)
            {
                facts.Unit = CommonDivisor(Numbers.Magnitude(Value.Number(value)), facts.Unit);
            }

            // Small numbers meet by chance, and a column that has long had no repeat will hardly get one.
            if ((isNumber & !SharedList.IsWide(value)) | (facts.Changes - facts.LastRepeat > Patience))
            {
                continue;
            }

            ref ushort changer = ref changes[(int)(Numbers.Hash(0, change) & 1023)];
            facts.Leader.Vote(changer == column ? 0 : changer);
            changer = column;
            uint hash = Numbers.Hash(0, value);
            ref Sighting sighting = ref sightings[(int)hash & mask];
            int list = SharedList.Of(Value.Form(value), forms[Value.Form(value)]);
            if (sighting.Check == (ushort)(hash >> 16) && sighting.Column != column)
            {
                int bits = Numbers.BitLength(Math.Abs(clocks[list] - sighting.Clock));
                facts.LastRepeat = facts.Changes;
                _facts[sighting.Column].LastRepeat = _facts[sighting.Column].Changes;
                facts.Twin.Vote(sighting.Column);
                repeats[position] = new(sighting.Column, (ushort)((bits + 2) * CodeLength.Bit));
            }

            sighting = new((ushort)(hash >> 16), column, ++clocks[list]);
        }
    }

    /// <param name="Column">The other column, or 0.</param>
    /// <param name="Cost">About what it takes to fetch the value from a shared list.</param>
    internal readonly record struct Repeat(ushort Column, ushort Cost);

    internal struct Facts
    {
        public long Last;

        /// <summary>How many values differ from the one before, the first included.</summary>
        public int Changes;

        /// <summary>The same count when it last repeated or was repeated.</summary>
        public int LastRepeat;

        public bool HasManyForms;

        /// <summary>The greatest common divisor of its numbers.</summary>
        public long Unit;

        /// <summary>The column that tends to have its values just before it.</summary>
        public Majority Twin;

        /// <summary>The column that tends to change by the same amount just before it.</summary>
        public Majority Leader;
    }

    /// <summary>Boyer and Moore's vote, which finds a majority where there is one.</summary>
    internal struct Majority
    {
        private int _lead;

        public int Winner { get; private set; }

        [MethodImpl(Hot.Inline)]
        public void Vote(int column)
        {
            if (column != 0)
            {
                Winner = _lead == 0 ? column : Winner;
                _lead += Winner == column ? 2 : -1;
            }
        }
    }

    private readonly record struct Sighting(ushort Check, ushort Column, int Clock);
}
