using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextMixing.Hashing;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>Predicts the decisions of a byte's binarization, from all contexts and the votes of the predictors.</summary>
internal sealed unsafe class ByteModel
{
    // The mixers after the first, by what selects their weights, and how many sets each has.
    private const int ByCell = 1, ByTemplate = 2, ByPath = 3, ByEvidence = 4;
    private const int CellBits = 8, TemplateBits = 10, PathSets = 1024, EvidenceSets = 256;

    /// <summary>The constant input, a logit of 1.</summary>
    private const int Bias = 256;

    private readonly Layout _at;
    private readonly BytePredictors _predictors;
    private readonly HitFlag _hitFlag;
    private readonly ContextHashes _contexts;
    private readonly SlotTable _slots;
    private readonly ContextMap _map;
    private readonly PredictorInputs _predictorInputs;
    private readonly Network _network;
    private readonly bool _records;
    private int _node, _depth, _confidence;
    private bool _refuted, _amongDigits;

    public ByteModel(
        Arena arena, Layout layout, BytePredictors predictors, HitFlag hitFlag, int length, bool records, bool vectorized)
    {
        (_at, _predictors, _hitFlag, _records) = (layout, predictors, hitFlag, records);
        _contexts = new(arena, layout, predictors, records);
        _slots = new(arena, records ? TableBits(length, 0, 19) : TableBits(length, 2, 21), _contexts.Count);
        _map = new(arena, _contexts.Count, vectorized);
        _predictorInputs = new(arena, predictors, length);

        // The inputs are a lane for each predictor, one for a bias and the hit flag's confidence, and one for each context.
        int[] sets = [1, 1 << CellBits, 1 << TemplateBits, PathSets, EvidenceSets];
        _network = new(arena, VectorLanes.Count + _contexts.Count, sets, vectorized);
    }

    public Binarization Binarization { get; } = Binarization.Shared;

    /// <summary>A 1 followed by the decisions so far.</summary>
    public int Path { get; private set; }

    /// <param name="refuted">Whether the byte is known not to be the hit flag's guess.</param>
    [MethodImpl(Hot.Loop)]
    public void Begin(bool refuted)
    {
        Layout at = _at;
        int excluded = refuted ? _hitFlag.Guess : BytePredictor.None;
        (Path, _node, _depth, _amongDigits) = (1, 1, 0, false);
        (_refuted, _confidence) = (refuted, refuted ? 0 : _hitFlag.Confidence);
        _contexts.Compute();
        _slots.Request(_contexts.Hashes, 1);
        _predictorInputs.Begin(at, excluded);
        uint cell = _records ? Hash(at.Fields.Cell, Math.Min(at.Offset, 8)) >> (32 - CellBits) : (byte)at.Recent;
        uint template = _records ? Hash(at.Template, 0) : Hash(at.Classes & 0xFFFF, Math.Min(at.Offset, 6));
        _network.Select(ByCell, (int)cell);
        _network.Select(ByTemplate, (int)(template >> (32 - TemplateBits)));
    }

    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        if (_node == 1)
        {
            _slots.Claim(_map.Rows);
        }

        int* inputs = _network.Inputs;
        _predictorInputs.Predict(_depth, inputs);
        int guess = _predictorInputs.Of(_predictors.Best);
        inputs[BytePredictors.Most] = VectorLanes.Pair(Bias, guess * _confidence);
        int used = _map.Predict(_node, _amongDigits, inputs + VectorLanes.Count);
        _network.Select(ByPath, Path < PathSets ? Path : 0);
        _network.Select(ByEvidence, _refuted ? EvidenceSets - 1 - (guess & 1) : (2 * used) + (guess & 1));
        return _network.Predict();
    }

    [MethodImpl(Hot.Inline)]
    public void Learn(int bit)
    {
        int node = _node;
        Path = (2 * Path) + bit;
        _amongDigits |= Path == Binarization.Digits;
        _node = (2 * node) + bit;
        if (_node >= SlotTable.SlotInts && Binarization.Leaves[Path] < 0)
        {
            _node = 1;
            _slots.Request(_contexts.Hashes, (uint)Path);
        }

        _network.Learn(bit);
        _map.Learn(node, bit);
        _predictorInputs.Learn(_depth++, bit);
    }
}
