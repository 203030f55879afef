using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.ContextMixing;

/// <summary>The one hash function of the model. Its top bits are the best, so they index the tables.</summary>
internal static class Hashing
{
    // Not as a rotation to the left, which the Arm64 JIT of .NET 8 to 10 gets wrong for a value loaded as 8 or 16 bits.
    [MethodImpl(Hot.Inline)]
    public static uint Hash(uint first, uint second) => (BitOperations.RotateRight(first, 17) + second + 1) * 0x9E3779B1;

    [MethodImpl(Hot.Inline)]
    public static uint Hash(uint first, uint second, uint third) => Hash(Hash(first, second), third);

    [MethodImpl(Hot.Inline)]
    public static uint Hash(uint first, uint second, uint third, uint fourth) => Hash(Hash(first, second, third), fourth);

    /// <summary>The index bits of a table with 2^extra entries for each byte of the block, within bounds.</summary>
    public static int TableBits(int length, int extra, int most) =>
        Math.Min(BitOperations.Log2((uint)Math.Max(length - 1, 255)) + 1 + extra, most);
}
