using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>Converts between probabilities, in units of 2^-16, and their logits log2(p / (1 - p)), in units of 1/256.</summary>
internal static unsafe class Logistic
{
    public const int MaxLogit = 4095;

    /// <summary>
    /// The probability, from 1 to 65535, of each logit that <see cref="Clamp"/> has bounded. The table lasts as long as the
    /// process. Its users copy the pointer, so that their loops test no static initialiser.
    /// </summary>
    public static ushort* Squash { get; } = MakeSquash();

    [MethodImpl(Hot.Inline)]
    public static int Clamp(int logit) => Math.Min(Math.Max(logit, -MaxLogit), MaxLogit);

    /// <summary>The logit of a counter's probability, with logarithms that are straight between the powers of two.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Stretch(int counter) => (Log(32768 + (counter >> 16)) - Log(32768 - (counter >> 16))) >> 15;

#if NET
    /// <summary>A float holds a 16-bit number exactly, and its bits are then <see cref="Log"/> plus a constant.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector<int> Stretch(Vector<int> counters)
    {
        Vector<int> half = new(32768), lean = counters >> 16;
        return (Vector.AsVectorInt32(Vector.ConvertToSingle(half + lean))
            - Vector.AsVectorInt32(Vector.ConvertToSingle(half - lean))) >> 15;
    }
#endif

    [MethodImpl(Hot.Inline)]
    private static int Log(int value)
    {
        int exponent = BitOperations.Log2((uint)value);
        return (exponent << 23) + (value << (23 - exponent));
    }

    private static ushort* MakeSquash()
    {
        const ulong One = 1UL << 32;
        const ulong Step = 4283353945; // 2^(-1/256)
        ushort* table = new Arena(CancellationToken.None).Uninitialized<ushort>((2 * MaxLogit) + 1) + MaxLogit;
        ulong odds = One;
        for (int logit = 0; logit <= MaxLogit; logit++, odds = (odds * Step) >> 32)
        {
            table[logit] = (ushort)Math.Min((One << 16) / (One + odds), 65535);
            table[-logit] = (ushort)(65536 - table[logit]);
        }

        return table;
    }
}
