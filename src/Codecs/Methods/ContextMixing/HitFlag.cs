using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Guesses the next byte from the most reliable predictor. Where the guess is nearly certain, as for most bytes of a log, one
/// cheap decision stands in for all of the byte's.
/// </summary>
internal sealed unsafe class HitFlag
{
    private const int ContextCount = VectorLanes.Count;

    /// <summary>A predictor that is right less than three times in four is not worth weighing.</summary>
    private const int LeastReliability = 16384;

    /// <summary>Odds of about 60 to 1. Below them the byte model, which knows more, saves enough to be worth its time.</summary>
    private const int SureLogit = 1500;

    /// <summary>Odds of about 1000 to 1, beyond which a right guess teaches nothing.</summary>
    private const int CertainLogit = 2560;

    /// <summary>Odds of 1 to 8.</summary>
    private const int NoConfidenceLogit = -768;

    private readonly ushort* _squash = Logistic.Squash;
    private readonly Layout _at;
    private readonly BytePredictors _predictors;
    private readonly ContextMap _map;
    private readonly Mixer* _mixer;
    private readonly int* _inputs;
    private readonly int* _states;
    private readonly int _shift;
    private readonly bool _vectorized;
    private bool _weighed;

    public HitFlag(Arena arena, Layout layout, BytePredictors predictors, int length, bool vectorized)
    {
        (_at, _predictors, _vectorized) = (layout, predictors, vectorized);
        _map = new(arena, ContextCount, vectorized);
        _inputs = arena.Zeroed<int>(ContextCount);
        _mixer = arena.Uninitialized<Mixer>(1);
        *_mixer = new(arena, ContextCount, sets: Layout.Kinds * Layout.Kinds);
        int bits = TableBits(length, 1, 20);
        _states = arena.Zeroed<int>(1 << bits);
        _shift = 32 - bits;
    }

    public int Guess { get; private set; }

    /// <summary>Grows from 0 with the odds of the guess.</summary>
    public int Confidence => _weighed ? Math.Clamp(_mixer->Logit - NoConfidenceLogit, 0, Logistic.MaxLogit) : 0;

    /// <summary>The probability that the guess is right, or 0 if that is too low for the guess to be coded.</summary>
    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        _weighed = _predictors.Reliability > LeastReliability;
        if (!_weighed)
        {
            return 0;
        }

        BytePredictor* best = _predictors.All + _predictors.Best;
        Guess = best->Expected;
        int record = (_predictors.Best * BytePredictor.TrackRecords) + best->TrackRecord;
        FindStates((uint)Guess, (uint)_predictors.Expecting(Guess), (uint)record);
        _map.Predict(0, digit: false, _inputs);
        _mixer->Select((Layout.Kinds * Layout.KindOf((byte)_at.Recent)) + Layout.KindOf(Guess), _mixer);
        int logit = _mixer->Predict(_inputs, _vectorized);
        return logit > SureLogit ? _squash[logit] : 0;
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(byte value)
    {
        if (_weighed && (value != Guess || _mixer->Logit <= CertainLogit))
        {
            int right = value == Guess ? 1 : 0;
            _mixer->Learn(_inputs, (right << 16) - _squash[_mixer->Logit], _vectorized);
            _map.Learn(0, right);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void FindStates(uint guess, uint agreeing, uint record)
    {
        Layout at = _at;
        Find(0, Hash(at.Template, at.Token), guess);
        Find(1, Hash(at.Fields.Column, at.Fields.Current), guess);
        Find(2, Hash(at.Template, at.Offset), agreeing);
        Find(3, Hash(at.Order(4), 0), guess);
        Find(4, Hash(at.Neighbours, at.Offset), agreeing);
        Find(5, at.VariantOrder(2), guess);
        Find(6, Hash(at.Fields.Cell, at.Offset), agreeing);
        Find(7, record, agreeing);
    }

    /// <summary>A detail is a byte, and the row's number above it keeps the rows apart in their one table.</summary>
    [MethodImpl(Hot.Inline)]
    private void Find(uint row, uint context, uint detail) =>
        _map.Rows[row] = _states + (Hash(context, (row << 8) + detail) >> _shift);
}
