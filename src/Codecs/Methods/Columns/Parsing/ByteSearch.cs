using System.Runtime.CompilerServices;
#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Finds the next byte that the scanner has to look at, sixteen at a time where the CPU can.</summary>
internal static class ByteSearch
{
    /// <summary>
    /// The index of the first byte from <paramref name="index"/> on that is a quote, a control up to CR, or one of the
    /// <paramref name="count"/> bytes that start with <paramref name="first"/>; the length if there is none.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public static int Next(ReadOnlySpan<byte> text, int index, byte first, byte count, bool portable)
    {
#if NET
        // The condition keeps each load inside the text.
        for (; Vector128.IsHardwareAccelerated && !portable && index <= text.Length - 16; index += 16)
        {
            Vector128<byte> bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (nuint)index);
            uint found = (Vector128.LessThan(bytes - Vector128.Create(first), Vector128.Create(count))
                | Vector128.LessThanOrEqual(bytes, Vector128.Create((byte)'\r'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'"'))).ExtractMostSignificantBits();
            if (found != 0)
            {
                return index + BitOperations.TrailingZeroCount(found);
            }
        }
#endif
        while (index < text.Length && (byte)(text[index] - first) >= count && text[index] is > (byte)'\r' and not (byte)'"')
        {
            index++;
        }

        return index;
    }
}
