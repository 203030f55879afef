using System.Numerics;
using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Lets the predictors vote on each decision of a byte, for as long as the path is that of their byte. A vote counts by how
/// often the predictor has been right: with such a record, and at this place. Each predictor has one lane of inputs.
/// </summary>
internal sealed unsafe class PredictorInputs
{
    private const int Depths = 16;

    // The kinds of row that share the table. A predictor's number is added to the first two.
    private const int RecordRows = 0, PlaceRows = 8, ExcludedRows = 16;

    private readonly int[] _paths = Binarization.Shared.Paths;
    private readonly BytePredictors _predictors;
    private readonly Vote* _votes;
    private readonly int* _table;
    private readonly int _shift;

    public PredictorInputs(Arena arena, BytePredictors predictors, int length)
    {
        _predictors = predictors;
        int bits = TableBits(length, -4, 14);
        _shift = 32 - bits;
        _table = arena.Zeroed<int>(Depths << bits);
        _votes = arena.Zeroed<Vote>(BytePredictors.Most);
    }

    /// <summary>A bit for each predictor that is still in the running.</summary>
    public int Running { get; private set; }

    /// <summary>1 or -1 as a predictor votes for a 1 or a 0, and 0 if it is out.</summary>
    [MethodImpl(Hot.Inline)]
    public int Of(int predictor) => ((Running >> predictor) & 1) * _votes[predictor].Sign;

    /// <param name="at">Where the byte stands.</param>
    /// <param name="excluded">A byte that it is known not to be, or <see cref="BytePredictor.None"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(Layout at, int excluded)
    {
        uint inTemplate = Hash(at.Template, at.Offset), inCell = Hash(at.Fields.Cell, at.Offset);
        Running = ((1 << _predictors.Count) - 1) & ~_predictors.Expecting(BytePredictor.None);
        for (int running = Running; running != 0; running &= running - 1)
        {
            int index = BitOperations.TrailingZeroCount(running);
            BytePredictor* predictor = _predictors.All + index;
            Vote* vote = _votes + index;
            int expected = predictor->Expected, path = _paths[expected];
            vote->Decisions = path << (32 - BitOperations.Log2((uint)path));
            if (expected == excluded)
            {
                vote->ByRecord = vote->ByPlace = Row((uint)expected, ExcludedRows);
                continue;
            }

            uint place = _predictors.Count == BytePredictors.Matches ? (uint)expected
                : index is BytePredictors.SameCell or BytePredictors.CellNumber ? inCell : inTemplate;
            uint record = (uint)((2 * predictor->TrackRecord) + (Layout.IsDigit(expected) ? 1 : 0));
            vote->ByRecord = Row(record, RecordRows + index);
            vote->ByPlace = Row(Hash(place, (uint)predictor->Misses & 3), PlaceRows + index);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Predict(nint depth, int* inputs)
    {
        Unsafe.InitBlock(inputs, 0, VectorLanes.Count * sizeof(int));
        for (int running = Running; running != 0; running &= running - 1)
        {
            nint index = BitOperations.TrailingZeroCount(running);
            Vote* vote = _votes + index;
            int sign = vote->Sign;
            inputs[index] = VectorLanes.Pair(
                sign * Logistic.Stretch(vote->ByRecord[depth]), sign * Logistic.Stretch(vote->ByPlace[depth]));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(nint depth, int bit)
    {
        int survivors = 0;
        for (int running = Running; running != 0; running &= running - 1)
        {
            int index = BitOperations.TrailingZeroCount(running);
            Vote* vote = _votes + index;
            int right = (vote->Decisions >>> 31) ^ bit ^ 1, target = Counter.Target(right);
            int* byRecord = vote->ByRecord + depth, byPlace = vote->ByPlace + depth;
            (*byRecord, *byPlace) = (Counter.Learn(*byRecord, target), Counter.Learn(*byPlace, target));
            vote->Decisions <<= 1;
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

    private struct Vote
    {
        /// <summary>Rows with a counter for each depth of a path.</summary>
        public int* ByRecord, ByPlace;

        /// <summary>The rest of the path, from the top bit down.</summary>
        public int Decisions;

        public readonly int Sign => (2 * (Decisions >>> 31)) - 1;
    }
}
