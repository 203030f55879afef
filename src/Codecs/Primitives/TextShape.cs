using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>What the first few thousand bytes say about whether, and in which units, data is text.</summary>
internal static class TextShape
{
    public const int SampleBytes = 4096;

    /// <summary>The unit that a byte order mark names, else the one in which the bytes read as text, else bytes.</summary>
    public static CodeUnit UnitOf(ReadOnlySpan<byte> data)
    {
        data = data[..Math.Min(data.Length, SampleBytes)];

        // The mark of UTF-32 LE starts with that of UTF-16 LE, so the wide units go first.
        for (CodeUnit unit = CodeUnit.Utf32BE; unit > CodeUnit.Byte; unit--)
        {
            if (unit.First(data) == 0xFEFF)
            {
                return unit;
            }
        }

        // Text in wide units has a zero byte in every line break, digit and blank; other text has none.
        if (data.IndexOf((byte)0) < 0 || data.StartsWith(CodeUnit.Byte.Mark()))
        {
            return CodeUnit.Byte;
        }

        for (CodeUnit unit = CodeUnit.Utf32BE; unit > CodeUnit.Byte; unit--)
        {
            if (ReadsAsText(data, unit))
            {
                return unit;
            }
        }

        return CodeUnit.Byte;
    }

    /// <summary>Whether bytes could be text in UTF-8 or a code page: few of them are controls that text does not use.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool IsByteText(ReadOnlySpan<byte> data)
    {
        data = data[..Math.Min(data.Length, SampleBytes)];
        int controls = 0;
        foreach (byte value in data)
        {
            controls += IsStrayControl(value) ? 1 : 0;
        }

        // One random byte in ten is such a control.
        return controls * 32 <= data.Length;
    }

    /// <summary>
    /// Whether bytes are UTF-8 with no control that text does not use. Only a full sample may end inside a character.
    /// </summary>
    public static bool IsFlawlessUtf8(ReadOnlySpan<byte> data)
    {
        data = data[..Math.Min(data.Length, SampleBytes)];
        foreach (byte value in data)
        {
            if (IsStrayControl(value))
            {
                return false;
            }
        }

        return IsUtf8(data, mayBeCut: data.Length == SampleBytes);
    }

    public static bool IsStrayControl(long value) => value is < '\t' or (> '\r' and < ' ' and not '\e');

    /// <summary>How many zero bytes the data starts with.</summary>
    [MethodImpl(Hot.Loop)]
    public static int CountZeros(this ReadOnlySpan<byte> data)
    {
        int count = 0;
        while (count < data.Length && data[count] == 0)
        {
            count++;
        }

        return count;
    }

    private static bool ReadsAsText(ReadOnlySpan<byte> data, CodeUnit unit)
    {
        int units = data.Length / unit.Width(), ascii = 0, swapped = 0, wrong = 0, asciiPairs = 0;
        long previous = -1;
        for (int index = 0; index < units; index++)
        {
            long value = unit.First(data[(index * unit.Width())..]);
            bool unpaired = previous >= 0 && (previous is >= 0xD800 and < 0xDC00) != (value is >= 0xDC00 and < 0xE000);
            wrong += unpaired || IsStrayControl(value) || value > 0x10FFFF ? 1 : 0;
            ascii += value < 0x80 ? 1 : 0;
            swapped += value is > 0 and < 0x8000 && (value & 0xFF) == 0 ? 1 : 0;
            asciiPairs += (value & 0x8080) == 0 && !IsStrayControl(value >> 8) && !IsStrayControl(value & 0xFF) ? 1 : 0;
            previous = value;
        }

        // ASCII text with a stray zero byte also reads as valid UTF-16, as ideographs whose halves are both ASCII.
        // Japanese kana are such pairs too, so only data that has almost nothing else is turned down.
        bool isNarrowText = ascii * 4 < units
            && ((asciiPairs + ascii + swapped) * 16 > units * 15 || (IsByteText(data) && IsUtf8(data, mayBeCut: true)));
        return wrong * 200 <= units && ascii > swapped && ascii * 200 >= units && !isNarrowText;
    }

    /// <summary>Whether each byte beyond ASCII is in a sequence of the right length.</summary>
    public static bool IsUtf8(ReadOnlySpan<byte> data, bool mayBeCut)
    {
        int owed = 0;
        foreach (byte value in data)
        {
            if ((owed > 0) != (value is >= 0x80 and < 0xC0) || value is 0xC0 or 0xC1 or > 0xF4)
            {
                return false;
            }

            owed = value switch { >= 0xF0 => 3, >= 0xE0 => 2, >= 0xC0 => 1, >= 0x80 => owed - 1, _ => 0 };
        }

        return mayBeCut || owed == 0;
    }
}
