using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>
/// An adaptive probability in an int. The top half is its lean: the probability of a 1, less a half, within ±32767. The low half
/// is how far its rate of learning has fallen, so zeroed memory is a table of fresh counters.
/// </summary>
internal static class Counter
{
    /// <summary>
    /// In units of 2^-15. Taking the square off a rate at each step makes it fall as 1/n, until the square rounds to 0.
    /// </summary>
    public const int FirstRate = 16384;

    /// <summary>The lean that a counter moves towards after this bit.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Target(int bit) => (bit * 65534) - 32767;

    [MethodImpl(Hot.Inline)]
    public static int Learn(int counter, int target)
    {
        int rate = FirstRate - (counter & 0xFFFF);
        return Move(counter, target, rate) + ((rate * rate) >> 15);
    }

    /// <summary>A rate is below 1, so the lean never passes its target.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Move(int counter, int target, int rate) =>
        counter + ((((target - (counter >> 16)) * rate) + 16384) >> 15 << 16);

#if NET
    [MethodImpl(Hot.Inline)]
    public static Vector<int> Learn(Vector<int> counters, Vector<int> targets)
    {
        Vector<int> rates = new Vector<int>(FirstRate) - (counters & new Vector<int>(0xFFFF));
        return Move(counters, targets, rates) + ((rates * rates) >> 15);
    }

    [MethodImpl(Hot.Inline)]
    public static Vector<int> Move(Vector<int> counters, Vector<int> targets, Vector<int> rates) =>
        counters + ((((targets - (counters >> 16)) * rates) + new Vector<int>(16384)) >> 15 << 16);
#endif
}
