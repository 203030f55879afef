using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Mixes logits into one probability: several mixers weigh all inputs, and a last layer weighs what they make of them.
/// </summary>
internal sealed unsafe class Network
{
    private const int TrustOne = 1 << 20;

    /// <summary>An error below this is not worth the time that learning from it takes.</summary>
    private const int LeastError = 64;

    private readonly ushort* _squash = Logistic.Squash;
    private readonly bool _vectorized;
    private readonly nint _count;
    private readonly Mixer* _mixers;
    private readonly int* _trust;
    private int _probability;

    /// <param name="arena">Where the weights live.</param>
    /// <param name="lanes">How many pairs of logits are mixed: a multiple of <see cref="VectorLanes.Count"/>.</param>
    /// <param name="sets">For each mixer, how many values its selector has. The first is the parent of all new sets.</param>
    /// <param name="vectorized">Whether to use vectors.</param>
    public Network(Arena arena, int lanes, ReadOnlySpan<int> sets, bool vectorized)
    {
        (_count, _vectorized) = (sets.Length, vectorized);
        _mixers = arena.Zeroed<Mixer>(sets.Length);
        _trust = arena.Zeroed<int>(sets.Length);
        Inputs = arena.Zeroed<int>(lanes);
        for (int index = 0; index < sets.Length; index++)
        {
            _mixers[index] = new(arena, lanes, sets[index]);
            _trust[index] = TrustOne / sets.Length;
        }
    }

    public int* Inputs { get; }

    [MethodImpl(Hot.Inline)]
    public void Select(int mixer, int set) => _mixers[mixer].Select(set, _mixers);

    [MethodImpl(Hot.Loop)]
    public int Predict()
    {
        int sum = 0;
        for (nint index = 0; index < _count; index++)
        {
            sum += _mixers[index].Predict(Inputs, _vectorized) * (_trust[index] >> 8);
        }

        return _probability = _squash[Logistic.Clamp(sum >> 12)];
    }

    [MethodImpl(Hot.Loop)]
    public void Learn(int bit)
    {
        int error = (bit << 16) - _probability;
        if (Math.Abs(error) < LeastError)
        {
            return;
        }

        for (nint index = 0; index < _count; index++)
        {
            int logit = _mixers[index].Logit;
            _trust[index] += ((logit * error) + (1 << 13)) >> 14;

            // A mixer answers half for its own error and half for that of the whole, so the mixers come to complement each other.
            _mixers[index].Learn(Inputs, ((bit << 16) - _squash[logit] + error) >> 1, _vectorized);
        }
    }
}
