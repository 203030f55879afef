using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.Modeling.Mixing.Hashing;

namespace TextCompression.Codecs.Methods.Modeling.Mixing;

/// <summary>
/// Guesses the next byte from the most reliable hint. Where the guess is nearly certain, as for most bytes of a log, one cheap
/// decision stands in for a whole spelling.
/// </summary>
internal sealed unsafe class Gate
{
    private const int ContextCount = 8;
    private const int BankLanes = ContextCount * TallyBank.LanesPerContext;

    private readonly Layout _at;
    private readonly Hints _hints;
    private readonly TallyBank _bank;
    private readonly Network _network;
    private readonly int* _tallies;
    private readonly int _shift;
    private bool _weighed;

    public Gate(Arena arena, Layout layout, Hints hints, int length, bool vectorized)
    {
        (_at, _hints) = (layout, hints);
        _bank = new(arena, ContextCount, vectorized);
        _network = new(arena, BankLanes + 1, [16], vectorized);
        int bits = TableBits(length, 2, 21);
        _tallies = arena.Zeroed<int>(1 << bits);
        _shift = 32 - bits;
    }

    public int Guess { get; private set; }

    /// <summary>Grows from 0 with the odds of the guess.</summary>
    public int Confidence => _weighed ? Math.Clamp(_network.Logit + 768, 0, Logistic.MaxLogit) : 0;

    /// <summary>The probability that the guess is right, or 0 if that is too low for the guess to be coded.</summary>
    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        Layout at = _at;
        Hint* best = _hints.All + _hints.Best;
        Guess = best->Expected;
        _weighed = _hints.Reliability > 8 << 26;
        if (!_weighed)
        {
            return 0;
        }

        uint guess = (uint)Guess, allies = (uint)_hints.Expecting(Guess);
        int** rows = _bank.Rows;
        rows[0] = Find(at.Order(2), guess);
        rows[1] = Find(at.Order(5), guess + 256);
        rows[2] = Find(at.Order(12), guess + 512);
        rows[3] = Find(Hash(at.Template, at.Token), guess + 768);
        rows[4] = Find(Hash(at.Template, at.Offset), allies + 1024);
        rows[5] = Find(Hash(at.Fields.Column, at.Fields.Current), guess + 1280);
        rows[6] = Find((uint)((_hints.Best * Hint.States) + best->State), allies + 1536);
        rows[7] = Find(Hash(at.Neighbours, at.Token), guess + 1792);
        _bank.Predict(0, _network.Inputs);
        _network.Inputs[BankLanes] = Lanes.Pair(256, Logistic.Stretch(_hints.Reliability));
        _network.Select(0, (3 * Layout.KindOf((byte)at.Recent)) + Layout.KindOf(Guess));
        int probability = _network.Predict();
        return _network.Logit > 2000 ? probability : 0;
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(byte value)
    {
        if (_weighed)
        {
            int right = value == Guess ? 1 : 0;
            _network.Learn(right);
            _bank.Learn(0, right);
        }
    }

    [MethodImpl(Hot.Inline)]
    private int* Find(uint context, uint detail)
    {
        int* tally = _tallies + (Hash(context, detail) >> _shift);
        Lanes.Prefetch(tally);
        return tally;
    }
}
