using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Classes of bytes.</summary>
internal static class Ascii
{
    /// <summary>The byte at an index, or 0 outside the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static int At(this ReadOnlySpan<byte> text, int index) => (uint)index < (uint)text.Length ? text[index] : 0;

    [MethodImpl(Hot.Inline)]
    public static bool IsDigit(int value) => (uint)(value - '0') < 10;

    [MethodImpl(Hot.Inline)]
    public static bool IsLetter(int value) => (uint)((value | 32) - 'a') < 26;

    [MethodImpl(Hot.Inline)]
    public static bool IsHexLetter(int value) => (uint)((value | 32) - 'a') < 6;

    [MethodImpl(Hot.Inline)]
    public static bool IsLetterOrDigit(int value) => IsLetter(value) || IsDigit(value);

    [MethodImpl(Hot.Inline)]
    public static int SkipDigits(this ReadOnlySpan<byte> text, int index)
    {
        while (IsDigit(text.At(index)))
        {
            index++;
        }

        return index;
    }
}
