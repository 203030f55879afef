using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace TextCompression.Codecs.Grams;

/// <summary>
/// A gram is so many bytes in a row that are all of one class, letter case aside. Any part of a word or an id that is long enough
/// holds one, so grams serve a search for parts too, which whole words would not.
/// </summary>
internal sealed class GramKind
{
    /// <summary>So many bytes are classified at once.</summary>
    public const int Window = 64;

    /// <summary>No gram is longer.</summary>
    public const int MaxLength = sizeof(ulong);

    private readonly byte _letters;
    private readonly byte _firstSign;
    private readonly byte _signs;

    /// <param name="length">The bytes in a gram.</param>
    /// <param name="letters">How many letters, from A on, belong to the class.</param>
    /// <param name="signs">The other bytes that do, which follow each other in ASCII.</param>
    private GramKind(int length, byte letters, ReadOnlySpan<byte> signs) =>
        (Length, _letters, _firstSign, _signs) = (length, letters, signs.IsEmpty ? (byte)0 : signs[0], (byte)signs.Length);

    /// <summary>Nearly all grams of four letters occur in a large log, and with six a filter would serve too few words.</summary>
    public static GramKind Words { get; } = new(5, 26, ""u8);

    /// <summary>Five digits are more than any part of a time stamp has, a fraction aside.</summary>
    public static GramKind Numbers { get; } = new(5, 0, "0123456789"u8);

    /// <summary>Hex ids, GUIDs, IPv4 addresses and versions.</summary>
    public static GramKind Ids { get; } = new(8, 6, "-./0123456789"u8);

    public int Length { get; }

    [MethodImpl(Hot.Inline)]
    public bool Has(int value) => (uint)((value | ByteScan.CaseBit) - 'a') < _letters || (uint)(value - _firstSign) < _signs;

    /// <summary>A bit for each of <see cref="Window"/> bytes, set if it is of the class.</summary>
    [MethodImpl(Hot.Inline)]
    public unsafe ulong Classify(byte* window, bool portable)
    {
#if NET
        if (Vector128.IsHardwareAccelerated && !portable)
        {
            return Vector256.IsHardwareAccelerated
                ? Classify(Vector256.Load(window)) | (Classify(Vector256.Load(window + 32)) << 32)
                : Classify(Vector128.Load(window)) | (Classify(Vector128.Load(window + 16)) << 16)
                    | (Classify(Vector128.Load(window + 32)) << 32) | (Classify(Vector128.Load(window + 48)) << 48);
        }
#endif
        ulong bits = 0;
        for (int index = 0; index < Window; index++)
        {
            bits |= (Has(window[index]) ? 1UL : 0) << index;
        }

        return bits;
    }

#if NET
    [MethodImpl(Hot.Inline)]
    private ulong Classify(Vector256<byte> bytes)
    {
        Vector256<byte> letter = (bytes | Vector256.Create(ByteScan.CaseBit)) - Vector256.Create((byte)'a');
        return (Vector256.LessThan(letter, Vector256.Create(_letters))
            | Vector256.LessThan(bytes - Vector256.Create(_firstSign), Vector256.Create(_signs))).ExtractMostSignificantBits();
    }

    [MethodImpl(Hot.Inline)]
    private ulong Classify(Vector128<byte> bytes)
    {
        Vector128<byte> letter = (bytes | Vector128.Create(ByteScan.CaseBit)) - Vector128.Create((byte)'a');
        return (Vector128.LessThan(letter, Vector128.Create(_letters))
            | Vector128.LessThan(bytes - Vector128.Create(_firstSign), Vector128.Create(_signs))).ExtractMostSignificantBits();
    }
#endif
}
