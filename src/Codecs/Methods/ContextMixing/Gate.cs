using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Guesses the next byte from the most reliable hint. Where the guess is nearly certain, as for most bytes of a log, one cheap
/// decision stands in for a whole spelling.
/// </summary>
internal sealed unsafe class Gate
{
    private const int ContextCount = Lanes.Count;

    /// <summary>A hint that is right less than three times in four is not worth weighing.</summary>
    private const int LeastReliability = 16384;

    /// <summary>Odds of about 60 to 1. Below them a spelling, which knows more, saves enough to be worth its time.</summary>
    private const int SureLogit = 1500;

    /// <summary>Odds of about 1000 to 1, beyond which a right guess teaches nothing.</summary>
    private const int CertainLogit = 2560;

    private readonly ushort* _squash = Logistic.Squash;
    private readonly Layout _at;
    private readonly Hints _hints;
    private readonly TallyBank _bank;
    private readonly Mixer* _mixer;
    private readonly int* _inputs;
    private readonly int* _tallies;
    private readonly int _shift;
    private readonly bool _vectorized;
    private bool _weighed;

    public Gate(Arena arena, Layout layout, Hints hints, int length, bool vectorized)
    {
        (_at, _hints, _vectorized) = (layout, hints, vectorized);
        _bank = new(arena, ContextCount, vectorized);
        _inputs = arena.Zeroed<int>(ContextCount);
        _mixer = arena.Uninitialized<Mixer>(1);
        *_mixer = new(arena, ContextCount, sets: 9);
        int bits = TableBits(length, 1, 20);
        _tallies = arena.Zeroed<int>(1 << bits);
        _shift = 32 - bits;
    }

    public int Guess { get; private set; }

    /// <summary>Grows from 0 with the odds of the guess.</summary>
    public int Confidence => _weighed ? Math.Clamp(_mixer->Logit + 768, 0, Logistic.MaxLogit) : 0;

    /// <summary>The probability that the guess is right, or 0 if that is too low for the guess to be coded.</summary>
    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        _weighed = _hints.Reliability > LeastReliability;
        if (!_weighed)
        {
            return 0;
        }

        Hint* best = _hints.All + _hints.Best;
        Guess = best->Expected;
        FindTallies((uint)Guess, (uint)_hints.Expecting(Guess), (uint)((_hints.Best * Hint.States) + best->State));
        _bank.Predict(0, digit: false, _inputs);
        _mixer->Select((3 * Layout.KindOf((byte)_at.Recent)) + Layout.KindOf(Guess), _mixer);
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
            _bank.Learn(0, right);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void FindTallies(uint guess, uint allies, uint record)
    {
        Layout at = _at;
        int** rows = _bank.Rows;
        rows[0] = Find(Hash(at.Template, at.Token), guess);
        rows[1] = Find(Hash(at.Fields.Column, at.Fields.Current), guess + 256);
        rows[2] = Find(Hash(at.Template, at.Offset), allies + 512);
        rows[3] = Find(Hash(at.Order(4), 0), guess + 768);
        rows[4] = Find(Hash(at.Neighbours, at.Offset), allies + 1024);
        rows[5] = Find(at.VariantOrder(2), guess + 1280);
        rows[6] = Find(Hash(at.Fields.Cell, at.Offset), allies + 1536);
        rows[7] = Find(record, allies + 1792);
    }

    [MethodImpl(Hot.Inline)]
    private int* Find(uint context, uint detail) => _tallies + (Hash(context, detail) >> _shift);
}
