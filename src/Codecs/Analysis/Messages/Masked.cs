using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// Text in which every digit is 0. Fields are recognised in it, so lines that differ only in their digits have the same outline,
/// which need be worked out only once.
/// </summary>
internal static class Masked
{
    public const byte Digit = (byte)'0';

    /// <summary>The result is valid until the scratch is next used.</summary>
    [MethodImpl(Hot.Loop)]
    public static ReadOnlySpan<byte> Copy(ReadOnlySpan<byte> text, ByteBuffer scratch)
    {
        Span<byte> masked = scratch.Reserve(text.Length)[..text.Length];
        ReadOnlySpan<Vector<byte>> source = Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<byte, Vector<byte>>(text) : [];
        Span<Vector<byte>> target = MemoryMarshal.Cast<byte, Vector<byte>>(masked);
        (Vector<byte> zero, Vector<byte> ten) = (new(Digit), new(10));
        for (int index = 0; index < source.Length; index++)
        {
            Vector<byte> values = source[index] - zero;
            target[index] = source[index] - (values & Vector.LessThan(values, ten));
        }

        for (int at = source.Length * Vector<byte>.Count; at < text.Length; at++)
        {
            masked[at] = text[at] is >= (byte)'0' and <= (byte)'9' ? Digit : text[at];
        }

        return masked;
    }

    [MethodImpl(Hot.Inline)]
    public static bool IsLetter(int value) => (uint)((value | 0x20) - 'a') < 26 || value >= 0x80;

    [MethodImpl(Hot.Inline)]
    public static bool IsLetterOrDigit(int value) => value == Digit || IsLetter(value);

    [MethodImpl(Hot.Inline)]
    public static bool IsHexDigit(int value) => value == Digit || (uint)((value | 0x20) - 'a') < 6;

    /// <summary>The byte at a position, or -1 outside the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static int At(this ReadOnlySpan<byte> text, int position) => (uint)position < (uint)text.Length ? text[position] : -1;

    [MethodImpl(Hot.Inline)]
    public static int DigitsAt(this ReadOnlySpan<byte> text, int position)
    {
        int count = 0;
        while (text.At(position + count) == Digit)
        {
            count++;
        }

        return count;
    }
}
