using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Undoes all that bzip2 does to a block but its first step, which shortens runs.</summary>
internal static class BZip2Block
{
    /// <summary>The symbols below this are the digits, 1 and 2, of the length of a run of the latest byte.</summary>
    private const int RunDigits = 2;

    /// <summary>Reads a block from behind its checksum, and returns its length.</summary>
    public static int Read(BZip2Bits bits, Span<byte> block)
    {
        (bool isRandomised, int origin) = (bits.ReadFlag(), bits.Read(24));
        byte[] used = ReadUsedBytes(bits);
        block = block[..ReadLastColumn(new(bits, used.Length + RunDigits), used, block)];
        Require(origin < block.Length);
        Unsort(block, origin);
        if (isRandomised)
        {
            BZip2Randomising.Undo(block);
        }

        return block.Length;
    }

    [MethodImpl(Hot.Inline)]
    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw Failure.Corrupt("its bzip2 data does not decode");
        }
    }

    [MethodImpl(Hot.Inline)]
    public static byte MoveToFront(Span<byte> recent, int rank)
    {
        byte value = recent[rank];
        recent[..rank].CopyTo(recent[1..]);
        return recent[0] = value;
    }

    /// <summary>A bit for each row of sixteen values, and then sixteen for each row that has any.</summary>
    private static byte[] ReadUsedBytes(BZip2Bits bits)
    {
        List<byte> used = [];
        for (int value = 0, rows = bits.Read(16); value < 256; value++)
        {
            if ((rows & (0x8000 >> (value / 16))) != 0 && bits.ReadFlag())
            {
                used.Add((byte)value);
            }
        }

        Require(used.Count > 0);
        return [.. used];
    }

    [MethodImpl(Hot.Loop)]
    private static int ReadLastColumn(BZip2Symbols symbols, Span<byte> recent, Span<byte> column)
    {
        int endOfBlock = recent.Length + 1, length = 0;
        for (int symbol, weight = 1; (symbol = symbols.Read()) != endOfBlock;)
        {
            if (symbol < RunDigits)
            {
                int count = (symbol + 1) * weight;
                Require(count <= column.Length - length);
                column.Slice(length, count).Fill(recent[0]);
                (length, weight) = (length + count, 2 * weight);
            }
            else
            {
                Require(length < column.Length);
                column[length++] = MoveToFront(recent, symbol - 1);
                weight = 1;
            }
        }

        return length;
    }

    /// <summary>
    /// The inverse of the Burrows-Wheeler transform. A link holds the next row above the byte that leads to it.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static void Unsort(Span<byte> block, int origin)
    {
        int[] starts = new int[257];
        foreach (byte value in block)
        {
            starts[value + 1]++;
        }

        for (int value = 1; value < starts.Length; value++)
        {
            starts[value] += starts[value - 1];
        }

        using PooledArray<int> pooled = new(block.Length);
        Span<int> links = pooled.Span;
        for (int row = 0; row < block.Length; row++)
        {
            links[starts[block[row]]++] = (row << 8) | block[row];
        }

        for (int index = 0, link = origin << 8; index < block.Length; index++)
        {
            link = links[link >> 8];
            block[index] = (byte)link;
        }
    }
}
