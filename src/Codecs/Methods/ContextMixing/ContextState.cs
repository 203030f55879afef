using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// What one context has seen at one decision. The top half is a lean, as in a <see cref="Counter"/>. Below it are a byte of
/// history, which is a 1 followed by up to seven outcomes, and a byte that says how far the rate has fallen. Zero is unused.
/// </summary>
internal static class ContextState
{
    public const int Histories = 256;

    // In units of 2^-8. The bias keeps a rate falling after its square would round to 0.
    private const int FirstRate = 240;
    private const int Bias = 480;

    [MethodImpl(Hot.Inline)]
    public static int History(int state) => (byte)(state >> 8);

    /// <summary>Grows with use.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Age(int state) => (byte)state;

    [MethodImpl(Hot.Inline)]
    public static int Learn(int state, int bit)
    {
        int rate = FirstRate - Age(state);
        int history = (2 * Math.Max(History(state), 1)) + bit;
        history = (history | ((history >> 1) & 128)) & 255;
        return (Counter.Move(state & ~0xFF00, Counter.Target(bit), rate << 7) | (history << 8)) + (((rate * rate) + Bias) >> 9);
    }

#if NET
    [MethodImpl(Hot.Inline)]
    public static Vector<int> Learn(Vector<int> states, Vector<int> bits, Vector<int> targets)
    {
        Vector<int> lowByte = new(255), rates = new Vector<int>(FirstRate) - (states & lowByte);
        Vector<int> histories = (Vector.Max((states >> 8) & lowByte, Vector<int>.One) << 1) + bits;
        histories = (histories | ((histories >> 1) & new Vector<int>(128))) & lowByte;
        return (Counter.Move(states & new Vector<int>(~0xFF00), targets, rates << 7) | (histories << 8))
            + (((rates * rates) + new Vector<int>(Bias)) >> 9);
    }
#endif
}
