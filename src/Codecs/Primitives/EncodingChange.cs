using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// A place where UTF-16 starts or ends in the middle of a text. Windows PowerShell's >> writes UTF-16 and most programs do not,
/// so a log that both add to has such places.
/// </summary>
/// <param name="Position">The first byte in the new unit.</param>
/// <param name="Unit">That unit.</param>
internal readonly record struct EncodingChange(int Position, CodeUnit Unit)
{
    /// <summary>No byte further than this behind a place has a say in whether the unit changes there.</summary>
    public const int Reach = 4 * LookBytes;

    private const int LookBytes = 256;

    /// <summary>So many bytes that read as narrow text are no ideographs by chance.</summary>
    private const int CertainBytes = 24;

    /// <summary>The first change in bytes that start in this unit.</summary>
    public static EncodingChange? Find(ReadOnlySpan<byte> bytes, CodeUnit unit) => unit.Width() switch
    {
        1 => FindWide(bytes),
        2 => FindNarrow(bytes, unit),
        _ => null,
    };

    /// <summary>Narrow text has no zero bytes, and wide text has one in every blank, digit and line break.</summary>
    [MethodImpl(Hot.Loop)]
    private static EncodingChange? FindWide(ReadOnlySpan<byte> bytes)
    {
        for (int from = 0; bytes[from..].IndexOf((byte)0) is >= 0 and int distance;)
        {
            int zero = from + distance;
            if (WideAround(bytes, Math.Max(from, zero - LookBytes), zero) is { } change)
            {
                return change;
            }

            from = zero + bytes[zero..].CountZeros();
        }

        return null;
    }

    /// <summary>Wide text that starts no earlier than <paramref name="least"/>, and has its first zero byte here.</summary>
    private static EncodingChange? WideAround(ReadOnlySpan<byte> bytes, int least, int zero)
    {
        ReadOnlySpan<byte> before = bytes[least..zero];
        int start = zero - 1;
        CodeUnit unit = CodeUnit.Utf16LE;
        if (before.LastIndexOfAny((byte)0xFF, (byte)0xFE) is > 0 and int last && (before[last - 1] ^ before[last]) == 1)
        {
            (start, unit) = (least + last - 1, before[last] == 0xFE ? CodeUnit.Utf16LE : CodeUnit.Utf16BE);
        }
        else if (before.Length > 1 && Utf8Lines.StartOf(before, before.Length - 1) is var line
            && (before.Length - line) % 2 == 1 && !TextShape.IsFlawlessUtf8(before[line..])
            && StartsWide(bytes[(least + line)..], unit))
        {
            // Its first word is in another script.
            start = least + line;
        }

        return start >= least && StartsWide(bytes[start..], unit) ? new(start, unit) : null;
    }

    private static bool StartsWide(ReadOnlySpan<byte> bytes, CodeUnit unit)
    {
        bytes = bytes[(unit.First(bytes) == 0xFEFF ? 2 : 0)..];
        if (unit.First(bytes) == '\r' && unit.First(bytes[2..]) == '\n')
        {
            return true;
        }

        // Narrow text with a stray zero byte has one unit that is ASCII, among pairs of ASCII bytes.
        int ascii = 0, pairs = 0, units = 0;
        for (int index = 0; index + 2 <= Math.Min(bytes.Length, LookBytes); index += 2)
        {
            long value = unit.First(bytes[index..]);
            if (TextShape.IsStrayControl(value))
            {
                return false;
            }

            if (value is not ('\r' or '\n'))
            {
                units++;
                ascii += value < 0x80 ? 1 : 0;
                pairs += IsAscii(bytes[index]) && IsAscii(bytes[index + 1]) ? 1 : 0;
            }
            else if (units > 0)
            {
                return pairs <= ascii || pairs * 4 <= units * 3;
            }
        }

        return ascii >= 4 && ascii > pairs;
    }

    [MethodImpl(Hot.Loop)]
    private static EncodingChange? FindNarrow(ReadOnlySpan<byte> bytes, CodeUnit unit)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(bytes);
        int highByte = unit == CodeUnit.Utf16LE ? 0xFF00 : 0x00FF;
        for (int index = 0; index < units.Length; index++)
        {
            if ((units[index] & highByte) != 0)
            {
                bool startsLine = index == 0 || unit.Last(bytes[..(2 * index)]) == '\n';
                if (StartsNarrow(bytes[(2 * index)..], unit, startsLine))
                {
                    return new(2 * index, CodeUnit.Byte);
                }

                while (index + 1 < units.Length && (units[index + 1] & highByte) != 0)
                {
                    index++;
                }
            }
        }

        return null;
    }

    private static bool StartsNarrow(ReadOnlySpan<byte> bytes, CodeUnit unit, bool startsLine)
    {
        ReadOnlySpan<byte> text = bytes[..Math.Min(bytes.Length, LookBytes)];
        int zero = text.IndexOf((byte)0), ascii = 0;
        EncodingChange? end = zero > 0 ? WideAround(bytes, 0, zero) : null;
        text = zero < 0 ? text : text[..(end?.Position ?? zero)];
        foreach (byte value in text)
        {
            if (TextShape.IsStrayControl(value))
            {
                return false;
            }

            ascii += value < 0x80 ? 1 : 0;
        }

        // The scripts of India have a tab or a line break for a high byte. Kana, ideographs, punctuation and the lines of
        // boxes have letters and a few other bytes, which leaves most of the blanks, digits and signs of narrow text unexplained.
        int indic = 0, unexplained = 0;
        for (int index = 0; index + 2 <= text.Length; index += 2)
        {
            long value = unit.First(text[index..]);
            indic += value < 0x0E00 || value is 0x200C or 0x200D ? 1 : 0;
            unexplained += value is (>= 0x2041 and < 0x2100) or (>= 0x2700 and < 0x3000) or (>= 0x3100 and < 0x4E00) ? 1 : 0;
        }

        bool isWhole = text is [_, _, .., (byte)'\n'] && (zero < 0 || end is not null);

        // Big-endian text reads as little-endian from its second byte on, so there that is no sign of a new start.
        bool isLine = isWhole && startsLine && (zero < 0 || unit == CodeUnit.Utf16LE || unexplained > 1);
        bool isUtf8 = TextShape.IsUtf8(text, mayBeCut: !isWhole);
        bool isLong = text.Length >= CertainBytes && (unexplained > 1 || (isUtf8 && ascii * 2 < text.Length));
        return (isUtf8 || ascii * 8 >= text.Length * 7)
            && (text.Length == LookBytes || ((isLine || isLong) && indic * 4 <= text.Length));
    }

    private static bool IsAscii(byte value) => value is >= (byte)'\t' and < 0x80;
}
