using System.Numerics;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Numbers the byte values that occur, and writes each number in the same number of bits.</summary>
internal sealed class FixedLength()
    : CanonicalMethod(15, "FixedLength", "Gives every byte the fewest equal bits that tell apart those present.")
{
    protected override byte[] ChooseLengths(int[] weights)
    {
        int bits = BitOperations.Log2((uint)weights.Count(weight => weight > 0) - 1) + 1;
        return Array.ConvertAll(weights, weight => (byte)(weight > 0 ? bits : 0));
    }
}
