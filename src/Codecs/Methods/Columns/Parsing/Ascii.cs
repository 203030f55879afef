using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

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

    /// <summary>The eight bytes at an index, the first lowest, with zeros for those past the end.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong EightAt(this ReadOnlySpan<byte> text, int index) =>
        index <= text.Length - sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(text[index..]) : LastFew(text, index);

    /// <summary>How many of eight bytes are digits before the first that is not.</summary>
    [MethodImpl(Hot.Inline)]
    public static int LeadingDigits(ulong eight)
    {
        // A digit becomes 0 to 9, and anything larger sets its top bit. A carry spoils only bytes after the first of those.
        eight ^= 0x3030303030303030;
        return BitOperations.TrailingZeroCount((eight | (eight + 0x7676767676767676)) & 0x8080808080808080) >> 3;
    }

    /// <summary>The value of the 1 to 8 digits that eight bytes start with: pairs, fours and eights are joined in turn.</summary>
    [MethodImpl(Hot.Inline)]
    public static long ValueOfDigits(ulong eight, int digits)
    {
        eight = ((eight << (64 - (8 * digits))) & 0x0F0F0F0F0F0F0F0F) * ((10 << 8) + 1);
        eight = ((eight >> 8) & 0x00FF00FF00FF00FF) * ((100 << 16) + 1);
        return (long)((((eight >> 16) & 0x0000FFFF0000FFFF) * ((10_000UL << 32) + 1)) >> 32);
    }

    [MethodImpl(Hot.Inline)]
    public static int SkipDigits(this ReadOnlySpan<byte> text, int index)
    {
        int digits;
        do
        {
            index += digits = LeadingDigits(text.EightAt(index));
        }
        while (digits == sizeof(ulong));
        return index;
    }

    /// <summary>Appends the digits from an index up to a limit to a number, and returns where they end.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Accumulate(ReadOnlySpan<byte> text, int index, int limit, ref long number)
    {
        int digits;
        do
        {
            ulong eight = text.EightAt(index);
            index += digits = Math.Min(LeadingDigits(eight), limit - index);
            number = digits > 0 ? (number * Numbers.PowerOfTen(digits)) + ValueOfDigits(eight, digits) : number;
        }
        while (digits == sizeof(ulong));
        return index;
    }

    [MethodImpl(Hot.Loop)]
    private static ulong LastFew(ReadOnlySpan<byte> text, int index)
    {
        ulong eight = 0;
        for (int last = text.Length - 1; last >= index; last--)
        {
            eight = (eight << 8) | text[last];
        }

        return eight;
    }
}
