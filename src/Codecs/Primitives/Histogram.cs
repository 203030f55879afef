using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>Counts of byte values.</summary>
internal static class Histogram
{
    [MethodImpl(Hot.Loop)]
    public static unsafe int[] Count(ReadOnlySpan<byte> data)
    {
        // Neighbouring bytes go to different tables, or a repeated byte would wait for its own last store.
        // Every index is a byte plus a multiple of 256 below 1024, so it stays inside.
        int* lanes = stackalloc int[4 * 256];
        new Span<int>(lanes, 4 * 256).Clear();
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(data))
        {
            lanes[(byte)word]++;
            (lanes + 256)[(byte)(word >> 8)]++;
            (lanes + 512)[(byte)(word >> 16)]++;
            (lanes + 768)[word >> 24]++;
        }

        foreach (byte value in data[(data.Length & ~3)..])
        {
            lanes[value]++;
        }

        int[] counts = new int[256];
        for (int value = 0; value < counts.Length; value++)
        {
            counts[value] = lanes[value] + lanes[256 + value] + lanes[512 + value] + lanes[768 + value];
        }

        return counts;
    }
}
