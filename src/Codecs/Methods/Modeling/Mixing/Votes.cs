using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.Modeling.Mixing.Hashing;

namespace TextCompression.Codecs.Methods.Modeling.Mixing;

/// <summary>
/// Lets the hints vote on each decision of a spelling, for as long as the spelling is that of their byte. A vote counts by how
/// often the hint has been right: with such a record, at this place, and with these allies.
/// </summary>
internal sealed unsafe class Votes
{
    private const int Views = 3;
    private const int Depths = 16;

    private readonly ulong[] _columns = Alphabet.Shared.Columns;
    private readonly Hints _hints;
    private readonly bool _vectorized;
    private readonly int _rowShift;
    private readonly int* _table;
    private readonly int** _rows;
    private readonly int* _counters;
    private readonly int* _voters;
    private readonly ulong* _ballots;

    public Votes(Arena arena, Hints hints, int length, bool vectorized)
    {
        (_hints, _vectorized) = (hints, vectorized);
        int rowBits = TableBits(length, -2, 15);
        _rowShift = 32 - rowBits;
        _table = arena.Zeroed<int>(Depths << rowBits);
        Width = Lanes.Pad(Views * hints.Count);
        _rows = (int**)arena.Zeroed<IntPtr>(Width);
        _counters = arena.Zeroed<int>(Width);
        _voters = arena.Zeroed<int>(Width);
        _ballots = arena.Zeroed<ulong>(2);
        for (int lane = 0; lane < Views * hints.Count; lane++)
        {
            _voters[lane] = 1 << (lane / Views);
        }
    }

    /// <summary>How many lanes of inputs the votes take.</summary>
    public int Width { get; }

    /// <summary>A bit for each hint that is still in the running.</summary>
    public int Running { get; private set; }

    /// <summary>Those of them that vote for a 1.</summary>
    public int Ayes { get; private set; }

    /// <param name="at">Where the byte stands.</param>
    /// <param name="excluded">A byte that it is known not to be, or <see cref="Hint.None"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(Layout at, int excluded)
    {
        (_ballots[0], _ballots[1], Running) = (0, 0, 0);
        int** rows = _rows;
        for (int index = 0; index < _hints.Count; index++, rows += Views)
        {
            Hint* hint = _hints.All + index;
            int expected = hint->Expected;
            Running |= ((expected != Hint.None ? 1 : 0) & (expected != excluded ? 1 : 0)) << index;
            _ballots[0] |= _columns[2 * (byte)expected] << index;
            _ballots[1] |= _columns[(2 * (byte)expected) + 1] << index;
            uint place = _hints.Count == Hints.Matches ? (uint)expected
                : Hash(index is Hints.SameCell or Hints.CellNumber ? at.Fields.Cell : at.Template, at.Offset);
            rows[0] = Row((uint)((2 * hint->State) + (Layout.IsDigit(expected) ? 1 : 0)), index);
            rows[1] = Row(Hash(place, (uint)hint->Misses & 3), index + 8);
            rows[2] = Row((uint)((2 * _hints.Expecting(expected)) + (hint->Misses & 1)), index + 16);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Predict(nint depth, int* inputs)
    {
        int ayes = Ayes = Running & (byte)(_ballots[depth >> 3] >> (8 * (int)(depth & 7))), noes = Running ^ ayes;
        int* counters = _counters, voters = _voters;
        for (int running = Running; running != 0; running &= running - 1)
        {
            nint lane = Views * BitOperations.TrailingZeroCount(running);
            int** rows = _rows + lane;
            (counters[lane], counters[lane + 1], counters[lane + 2]) = (rows[0][depth], rows[1][depth], rows[2][depth]);
        }

        nint index = 0;
#if NET
        for (; _vectorized && index < Width; index += Vector<int>.Count)
        {
            Vector<int> counter = Vector.Load(counters + index), voter = Vector.Load(voters + index);
            Vector<int> sign = Vector.Min(voter & new Vector<int>(ayes), Vector<int>.One)
                - Vector.Min(voter & new Vector<int>(noes), Vector<int>.One);
            Lanes.Pair(sign * Logistic.Stretch(counter), sign * (counter >> 22)).Store(inputs + index);
        }
#endif
        for (; index < Width; index++)
        {
            int sign = Math.Min(voters[index] & ayes, 1) - Math.Min(voters[index] & noes, 1);
            inputs[index] = Lanes.Pair(sign * Logistic.Stretch(counters[index]), sign * (counters[index] >> 22));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(nint depth, int bit)
    {
        int right = Running & (Ayes ^ (bit - 1));
        for (int running = Running; running != 0; running &= running - 1)
        {
            int hint = BitOperations.TrailingZeroCount(running), target = Counter.Target((right >> hint) & 1);
            int** rows = _rows + (Views * hint);
            int* counters = _counters + (Views * hint);
            rows[0][depth] = Counter.Learn(counters[0], target);
            rows[1][depth] = Counter.Learn(counters[1], target);
            rows[2][depth] = Counter.Learn(counters[2], target);
        }

        Running = right;
    }

    [MethodImpl(Hot.Inline)]
    private int* Row(uint context, int kind)
    {
        int* row = _table + (Depths * (Hash(context, (uint)kind) >> _rowShift));
        Lanes.Prefetch(row);
        return row;
    }
}
