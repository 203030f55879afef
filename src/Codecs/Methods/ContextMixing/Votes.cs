using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Lets the hints vote on each decision of a spelling, for as long as the spelling is that of their byte. A vote counts by how
/// often the hint has been right: with such a record, and at this place. Each hint has one lane of inputs.
/// </summary>
internal sealed unsafe class Votes
{
    private const int Depths = 16;

    private readonly int[] _paths = Alphabet.Shared.Paths;
    private readonly Hints _hints;
    private readonly Ballot* _ballots;
    private readonly int* _table;
    private readonly int _shift;

    public Votes(Arena arena, Hints hints, int length)
    {
        _hints = hints;
        int bits = TableBits(length, -4, 14);
        _shift = 32 - bits;
        _table = arena.Zeroed<int>(Depths << bits);
        _ballots = arena.Zeroed<Ballot>(Hints.Most);
    }

    /// <summary>A bit for each hint that is still in the running.</summary>
    public int Running { get; private set; }

    /// <summary>1 or -1 as a hint votes for a 1 or a 0, and 0 if it is out.</summary>
    [MethodImpl(Hot.Inline)]
    public int Of(int hint) => ((Running >> hint) & 1) * _ballots[hint].Sign;

    /// <param name="at">Where the byte stands.</param>
    /// <param name="excluded">A byte that it is known not to be, or <see cref="Hint.None"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(Layout at, int excluded)
    {
        uint inTemplate = Hash(at.Template, at.Offset), inCell = Hash(at.Fields.Cell, at.Offset);
        Running = ((1 << _hints.Count) - 1) & ~_hints.Expecting(Hint.None);
        for (int running = Running; running != 0; running &= running - 1)
        {
            int index = BitOperations.TrailingZeroCount(running);
            Hint* hint = _hints.All + index;
            Ballot* ballot = _ballots + index;
            int expected = hint->Expected, path = _paths[expected];
            ballot->Decisions = path << (32 - BitOperations.Log2((uint)path));
            if (expected == excluded)
            {
                ballot->ByRecord = ballot->ByPlace = Row((uint)expected, 16);
                continue;
            }

            uint place = _hints.Count == Hints.Matches ? (uint)expected
                : index is Hints.SameCell or Hints.CellNumber ? inCell : inTemplate;
            ballot->ByRecord = Row((uint)((2 * hint->State) + (Layout.IsDigit(expected) ? 1 : 0)), index);
            ballot->ByPlace = Row(Hash(place, (uint)hint->Misses & 3), index + 8);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Predict(nint depth, int* inputs)
    {
        Unsafe.InitBlock(inputs, 0, Lanes.Count * sizeof(int));
        for (int running = Running; running != 0; running &= running - 1)
        {
            nint index = BitOperations.TrailingZeroCount(running);
            Ballot* ballot = _ballots + index;
            int sign = ballot->Sign;
            inputs[index] = Lanes.Pair(
                sign * Logistic.Stretch(ballot->ByRecord[depth]), sign * Logistic.Stretch(ballot->ByPlace[depth]));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(nint depth, int bit)
    {
        int survivors = 0;
        for (int running = Running; running != 0; running &= running - 1)
        {
            int index = BitOperations.TrailingZeroCount(running);
            Ballot* ballot = _ballots + index;
            int right = (ballot->Decisions >>> 31) ^ bit ^ 1, target = Counter.Target(right);
            int* byRecord = ballot->ByRecord + depth, byPlace = ballot->ByPlace + depth;
            (*byRecord, *byPlace) = (Counter.Learn(*byRecord, target), Counter.Learn(*byPlace, target));
            ballot->Decisions <<= 1;
            survivors |= right << index;
        }

        Running = survivors;
    }

    [MethodImpl(Hot.Inline)]
    private int* Row(uint context, int kind)
    {
        int* row = _table + (Depths * (Hash(context, (uint)kind) >> _shift));
        Prefetch.Line(row);
        return row;
    }

    private struct Ballot
    {
        /// <summary>Rows with a counter for each depth of a spelling.</summary>
        public int* ByRecord, ByPlace;

        /// <summary>The rest of the spelling, from the top bit down.</summary>
        public int Decisions;

        public readonly int Sign => (2 * (Decisions >>> 31)) - 1;
    }
}
