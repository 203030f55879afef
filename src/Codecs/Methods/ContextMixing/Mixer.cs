using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// Weighs logits, with a set of weights that a selector picks, and learns by descending the gradient of the code length.
/// </summary>
internal unsafe struct Mixer
{
    private const int WeightBits = 14;
    private const int LastRate = 6, ExtraRate = 48, HalfLife = 512, MaxAge = ExtraRate * HalfLife;

    /// <summary>No input, and so no step, is over 4096: a weight within this bound cannot overflow.</summary>
    private const short MaxWeight = 28000;

    private readonly nint _lanes;
    private readonly int* _sets;
    private readonly int* _ages;
    private int* _weights;
    private int* _age;

    public Mixer(Arena arena, int lanes, int sets)
    {
        _lanes = lanes;
        _weights = _sets = arena.Uninitialized<int>(sets * lanes);
        _age = _ages = arena.Zeroed<int>(sets);
        int firstWeight = (1 << WeightBits) / lanes;
        new Span<int>(_weights, lanes).Fill(VectorLanes.Pair(firstWeight, firstWeight));
    }

    public int Logit { get; private set; }

    /// <summary>
    /// Picks the weights. A set that has learnt nothing yet takes those that <paramref name="parent"/> now has.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void Select(int set, Mixer* parent)
    {
        int* weights = _sets + (set * _lanes);
        _age = _ages + set;
        if (*_age == 0)
        {
            Buffer.MemoryCopy(parent->_weights, weights, _lanes * sizeof(int), _lanes * sizeof(int));
            *_age = 1;
        }

        _weights = weights;
    }

    /// <summary>The sum wraps around, so its order does not matter and all paths agree.</summary>
    [MethodImpl(Hot.Inline)]
    public int Predict(int* inputs, bool vectorized)
    {
        int* weights = _weights;
        nint lanes = _lanes;
#if NET
        if (vectorized)
        {
            Vector<int> sums = Vector<int>.Zero;
            for (nint index = 0; index < lanes; index += Vector<int>.Count)
            {
                sums += VectorLanes.MultiplyPairs(Vector.Load(inputs + index), Vector.Load(weights + index));
            }

            return Logit = Logistic.Clamp(Vector.Sum(sums) >> WeightBits);
        }
#endif
        int sum = 0;
        for (nint index = 0; index < 2 * lanes; index++)
        {
            sum += ((short*)inputs)[index] * ((short*)weights)[index];
        }

        return Logit = Logistic.Clamp(sum >> WeightBits);
    }

    /// <param name="inputs">What the prediction was made from.</param>
    /// <param name="error">The bit less its predicted probability, in units of 2^-16.</param>
    /// <param name="vectorized">Whether to use vectors.</param>
    [MethodImpl(Hot.Inline)]
    public readonly void Learn(int* inputs, int error, bool vectorized)
    {
        // A young set learns fast. The rate stays below 128, so the step fits 16 bits.
        int age = *_age = Math.Min(*_age + 1, MaxAge);
        short step = (short)((error * (LastRate + (ExtraRate * HalfLife / (age + HalfLife)))) >> 8);
        short* weights = (short*)_weights;
        nint lanes = _lanes;
#if NET
        if (vectorized)
        {
            Vector<short> most = new(MaxWeight), least = new(-MaxWeight);
            for (nint index = 0; index < lanes; index += Vector<int>.Count, weights += Vector<short>.Count)
            {
                Vector<short> moved = Vector.Load(weights) + VectorLanes.ScalePairs(Vector.Load(inputs + index), step);
                Vector.Max(Vector.Min(moved, most), least).Store(weights);
            }

            return;
        }
#endif
        for (nint index = 0; index < 2 * lanes; index++)
        {
            int moved = weights[index] + (((((short*)inputs)[index] * step) + (1 << 14)) >> 15);
            weights[index] = (short)Math.Max(Math.Min(moved, MaxWeight), -MaxWeight);
        }
    }
}
