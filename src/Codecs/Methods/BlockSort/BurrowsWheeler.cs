using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// The Burrows-Wheeler transform: for each suffix in sorted order, the byte before it, and for the whole text its last byte.
/// Undoing it misses the cache at every step, so the text is divided into lanes that are walked side by side.
/// </summary>
internal static unsafe class BurrowsWheeler
{
    /// <summary>A row and a byte share 32 bits.</summary>
    public const int MaxLength = 1 << 24;

    public const int MaxLanes = 32;

    public static int LaneCount(int length) => Math.Min(MaxLanes, 1 + (length >> 16));

    /// <summary>Transforms a text that is not empty, and notes the row of the suffix at which each lane starts.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Transform(ReadOnlySpan<byte> text, Span<byte> column, Span<int> laneRows, CancellationToken cancellation)
    {
        using PooledArray<int> memory = new(text.Length);
        Span<int> order = memory.Span;
        SuffixSorter.Sort(text, order, cancellation);

        // Multiplying by the inverse of an odd number divides its multiples, and sends all else above every such quotient.
        uint inverse = InverseOf((uint)LaneLength(text.Length));
        fixed (byte* bytes = text)
        {
            for (int row = 0; row < order.Length; row++)
            {
                Prefetch.Line(bytes + order[Math.Min(row + Prefetch.Distance, order.Length - 1)] - 1);
                int suffix = order[row];
                uint lane = (uint)suffix * inverse;
                if (lane < (uint)laneRows.Length)
                {
                    laneRows[(int)lane] = row;
                    suffix = suffix == 0 ? text.Length : suffix;
                }

                column[row] = text[suffix - 1];
            }
        }
    }

    /// <summary>Turns the column back into the text, in place. Any column and any rows below its length give some text.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Restore(Span<byte> column, Span<int> laneRows, CancellationToken cancellation)
    {
        using PooledArray<uint> memory = new(column.Length);
        Link(column, laneRows[0], memory.Span);
        int laneLength = LaneLength(column.Length), lastLength = column.Length - ((laneRows.Length - 1) * laneLength);
        fixed (uint* links = memory.Span)
        fixed (byte* text = column)
        {
            // Every link holds a row of the column, and each lane stops at its own length.
            for (int step = 0; step < laneLength; step++)
            {
                byte* target = text + step;
                foreach (ref int row in step < lastLength ? laneRows : laneRows[..^1])
                {
                    uint link = links[row];
                    row = (int)(link >> 8);
                    Prefetch.Line(links + (link >> 8));
                    *target = (byte)link;
                    target += laneLength;
                }

                if ((step & 0xFFFF) == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }
            }
        }
    }

    /// <summary>Odd, which also keeps the lanes from meeting in one set of the cache.</summary>
    private static int LaneLength(int length) => (((length - 1) / LaneCount(length)) + 1) | 1;

    private static uint InverseOf(uint odd)
    {
        // Each of Newton's steps doubles the number of correct bits.
        uint inverse = odd;
        while (inverse * odd != 1)
        {
            inverse *= 2 - (inverse * odd);
        }

        return inverse;
    }

    /// <summary>Gives each row the first byte of its suffix and the row of the next suffix.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Link(ReadOnlySpan<byte> column, int firstRow, Span<uint> links)
    {
        int[] fronts = Histogram.Count(column);
        for (int symbol = 0, start = 0; symbol < fronts.Length; symbol++)
        {
            (fronts[symbol], start) = (start, start + fronts[symbol]);
        }

        // The text's last byte is a suffix by itself, which is the first in its bucket.
        links[fronts[column[firstRow]]++] = column[firstRow];
        for (int row = 0; row < column.Length; row++)
        {
            if (row != firstRow)
            {
                byte symbol = column[row];
                links[fronts[symbol]++] = ((uint)row << 8) | symbol;
            }
        }
    }
}
