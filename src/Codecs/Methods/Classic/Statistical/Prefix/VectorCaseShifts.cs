#if NET
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Does the work of <see cref="CaseShifts"/> 32 bytes at a time, for as far as whole vectors fit, and says where it got to.
/// Lower is the case bit of the last letter. Every load and store is one vector at an index that its loop has just checked.
/// Where registers have 128 bits, as on Arm, the runtime does each step on two halves, which is still faster than the scalar
/// loops.
/// </summary>
internal static class VectorCaseShifts
{
#if NET
    private const int Width = 32;

    [MethodImpl(Hot.Loop)]
    public static (int Read, int Marks, int Lower) Count(ReadOnlySpan<byte> text)
    {
        int read = 0, marks = 0;
        ulong lower = 0;
        for (; Vector128.IsHardwareAccelerated && read <= text.Length - Width; read += Width)
        {
            Vector256<byte> bytes = Load(text, read);
            uint small = Letters(bytes, 'a').ExtractMostSignificantBits();
            uint letters = small | Letters(bytes, 'A').ExtractMostSignificantBits();

            // A bit added just after each small letter carries through the other bytes, and comes to rest on the next letter.
            ulong afterSmall = (((ulong)small << 1) | lower) + ~letters;
            marks += BitOperations.PopCount(((uint)afterSmall ^ small) & letters);
            lower = afterSmall >> Width;
        }

        return (read, marks, (int)lower * CaseShifts.CaseBit);
    }

    [MethodImpl(Hot.Loop)]
    public static (int Read, int Written, int Lower) Insert(ReadOnlySpan<byte> text, Span<byte> shifted)
    {
        int read = 0, written = 0, lower = 0;
        while (Vector128.IsHardwareAccelerated && read <= text.Length - Width && written < shifted.Length - Width)
        {
            Vector256<byte> bytes = Load(text, read);
            Store(bytes | (Letters(bytes, 'A') & Vector256.Create((byte)CaseShifts.CaseBit)), shifted, written);
            int same = BitOperations.TrailingZeroCount(Letters(bytes, 'a' - lower).ExtractMostSignificantBits());
            int change = 1 - (same >> 5);
            shifted[written + same] = CaseShifts.Mark;
            (read, written, lower) = (read + same, written + same + change, lower ^ (change * CaseShifts.CaseBit));
        }

        return (read, written, lower);
    }

    [MethodImpl(Hot.Loop)]
    public static (int Read, int Written, int Lower) Remove(ReadOnlySpan<byte> shifted, Span<byte> text)
    {
        int read = 0, written = 0, lower = 0;
        while (Vector128.IsHardwareAccelerated && read <= shifted.Length - Width && written <= text.Length - Width)
        {
            Vector256<byte> bytes = Load(shifted, read);
            Store(bytes ^ (Letters(bytes, 'a') & Vector256.Create((byte)(lower ^ CaseShifts.CaseBit))), text, written);
            uint marks = Vector256.Equals(bytes, Vector256.Create(CaseShifts.Mark)).ExtractMostSignificantBits();
            int same = BitOperations.TrailingZeroCount(marks);
            int change = 1 - (same >> 5);
            (read, written, lower) = (read + same + change, written + same, lower ^ (change * CaseShifts.CaseBit));
        }

        return (read, written, lower);
    }

    // Moves the 26 letters from the first on to the bottom of the signed range, where one comparison finds them.
    [MethodImpl(Hot.Inline)]
    private static Vector256<byte> Letters(Vector256<byte> bytes, int first) => Vector256.LessThan(
        (bytes + Vector256.Create((byte)(128 - first))).AsSByte(), Vector256.Create((sbyte)(sbyte.MinValue + 26))).AsByte();

    [MethodImpl(Hot.Inline)]
    private static Vector256<byte> Load(ReadOnlySpan<byte> bytes, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(bytes), (uint)index);

    [MethodImpl(Hot.Inline)]
    private static void Store(Vector256<byte> vector, Span<byte> bytes, int index) =>
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(bytes), (uint)index);
#else
#pragma warning disable IDE0060 // With no vectors there is nothing to do, and the scalar loops take all of the text.
    public static (int Read, int Marks, int Lower) Count(ReadOnlySpan<byte> text) => default;

    public static (int Read, int Written, int Lower) Insert(ReadOnlySpan<byte> text, Span<byte> shifted) => default;

    public static (int Read, int Written, int Lower) Remove(ReadOnlySpan<byte> shifted, Span<byte> text) => default;
#endif
}
