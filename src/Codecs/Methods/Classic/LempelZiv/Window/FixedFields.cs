using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>The widths of the two numbers in a match, for the methods that write them as they are.</summary>
internal readonly record struct FixedFields(int WindowBits, int LengthBits)
{
    public int LargestLength => (1 << LengthBits) - 1;

    /// <summary>The bits of a distance less one, which are fewer while the window is still filling.</summary>
    [MethodImpl(Hot.Inline)]
    public int DistanceBits(int position) =>
        position >> WindowBits > 0 ? WindowBits : position == 0 ? 0 : BitOperations.Log2((2 * (uint)position) - 1);
}
