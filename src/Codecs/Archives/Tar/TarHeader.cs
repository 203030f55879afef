namespace TextCompression.Codecs.Archives.Tar;

/// <summary>The 512 bytes before an entry, as ustar, GNU tar and the Seventh Edition's tar write them.</summary>
internal readonly ref struct TarHeader(ReadOnlySpan<byte> bytes)
{
    public const int Length = 512;

    private readonly ReadOnlySpan<byte> _bytes = bytes[..Length];

    public char Type => (char)_bytes[156];

    public long? Mode => Number(_bytes[100..108]);

    public long? Size => Number(_bytes[124..136]);

    public long? UnixSeconds => Number(_bytes[136..148]);

    public byte[] LinkName => Text(_bytes[157..257]).ToArray();

    /// <summary>Only ustar has the prefix. GNU tar keeps other things there.</summary>
    public byte[] Name => _bytes[257..].StartsWith("ustar\0"u8) && Text(_bytes[345..500]) is [_, ..] prefix
        ? [.. prefix, (byte)'/', .. Text(_bytes[..100])]
        : Text(_bytes[..100]).ToArray();

    /// <summary>Whether the map of a GNU sparse file goes on in the next block.</summary>
    public bool HasMoreSparseMap => _bytes[482] != 0;

    public long? SparseSize => Number(_bytes[483..495]);

    /// <summary>Whether data starts with a header whose checksum holds. No text has the zeros that pad its fields.</summary>
    public static bool Starts(ReadOnlySpan<byte> data)
    {
        if (data.Length < Length || Number(data[148..156]) is not (> 0 and long checksum) || data[..Length].IndexOf((byte)0) < 0)
        {
            return false;
        }

        // The checksum counts itself as blanks, and some old writers took the bytes as signed.
        int sum = 8 * ' ', highBytes = 0;
        for (int index = 0; index < Length; index = index == 147 ? 156 : index + 1)
        {
            sum += data[index];
            highBytes += data[index] >> 7;
        }

        return checksum == sum || checksum == sum - (highBytes << 8);
    }

    public static ReadOnlySpan<byte> Text(ReadOnlySpan<byte> field) =>
        field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field;

    /// <summary>In octal, or in base 256 behind a set top bit. Null where it is neither, or does not fit.</summary>
    private static long? Number(ReadOnlySpan<byte> field)
    {
        long value = 0;
        if (field[0] >= 0x80)
        {
            value = (sbyte)(field[0] << 1) >> 1;
            foreach (byte digit in field[1..])
            {
                if (value << 8 >> 8 != value)
                {
                    return null;
                }

                value = (value << 8) | digit;
            }

            return value;
        }

        int index = 0;
        while (index < field.Length && field[index] == ' ')
        {
            index++;
        }

        for (; index < field.Length && field[index] is >= (byte)'0' and <= (byte)'7'; index++)
        {
            value = (value * 8) + field[index] - '0';
        }

        return index == field.Length || field[index] is 0 or (byte)' ' ? value : null;
    }
}
