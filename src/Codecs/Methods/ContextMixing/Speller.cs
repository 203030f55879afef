using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>Predicts the decisions that spell a byte, from all contexts and the votes of the hints.</summary>
internal sealed unsafe class Speller
{
    private readonly Layout _at;
    private readonly Hints _hints;
    private readonly Gate _gate;
    private readonly Contexts _contexts;
    private readonly SlotTable _slots;
    private readonly TallyBank _bank;
    private readonly Votes _votes;
    private readonly Network _network;
    private readonly bool _records;
    private int _node, _depth, _confidence;
    private bool _refuted, _amongDigits;

    public Speller(Arena arena, Layout layout, Hints hints, Gate gate, int length, bool records, bool vectorized)
    {
        (_at, _hints, _gate, _records) = (layout, hints, gate, records);
        _contexts = new(arena, layout, hints, records);
        _slots = new(arena, records ? TableBits(length, 0, 19) : TableBits(length, 2, 21), _contexts.Count);
        _bank = new(arena, _contexts.Count, vectorized);
        _votes = new(arena, hints, length);

        // The inputs are a lane for each hint, one for a bias and the gate's confidence, and one for each context.
        _network = new(arena, Lanes.Count + _contexts.Count, [1, 256, 1024, 1024, 256], vectorized);
    }

    public Alphabet Alphabet { get; } = Alphabet.Shared;

    /// <summary>A 1 followed by the decisions so far.</summary>
    public int Path { get; private set; }

    /// <param name="refuted">Whether the byte is known not to be the gate's guess.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(bool refuted)
    {
        Layout at = _at;
        int excluded = refuted ? _gate.Guess : Hint.None;
        (Path, _node, _depth, _amongDigits) = (1, 1, 0, false);
        (_refuted, _confidence) = (refuted, refuted ? 0 : _gate.Confidence);
        _contexts.Compute();
        _slots.Request(_contexts.Hashes, 1);
        _votes.Begin(at, excluded);
        _network.Select(1, _records ? (int)(Hash(at.Fields.Cell, Math.Min(at.Offset, 8)) >> 24) : (byte)at.Recent);
        _network.Select(2, (int)((_records ? Hash(at.Template, 0) : Hash(at.Classes & 0xFFFF, Math.Min(at.Offset, 6))) >> 22));
    }

    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        if (_node == 1)
        {
            _slots.Claim(_bank.Rows);
        }

        int* inputs = _network.Inputs;
        _votes.Predict(_depth, inputs);
        int guess = _votes.Of(_hints.Best);
        inputs[Hints.Most] = Lanes.Pair(256, guess * _confidence);
        int used = _bank.Predict(_node, _amongDigits, inputs + Lanes.Count);
        _network.Select(3, Path < 1024 ? Path : 0);
        _network.Select(4, _refuted ? 255 - (guess & 1) : (2 * used) + (guess & 1));
        return _network.Predict();
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(int bit)
    {
        int node = _node;
        Path = (2 * Path) + bit;
        _amongDigits |= Path == Alphabet.Digits;
        _node = (2 * node) + bit;
        if (_node >= SlotTable.SlotInts && Alphabet.Leaves[Path] < 0)
        {
            _node = 1;
            _slots.Request(_contexts.Hashes, (uint)Path);
        }

        _network.Learn(bit);
        _bank.Learn(node, bit);
        _votes.Learn(_depth++, bit);
    }
}
