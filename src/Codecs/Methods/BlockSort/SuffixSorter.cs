using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// Sorts suffixes in linear time by induced sorting (SA-IS, by Nong, Zhang and Chan). A suffix is falling if the next one is
/// smaller and rising otherwise; a valley is a rising suffix after a falling one. The order of the valleys gives that of all
/// suffixes, and itself comes from a text of at most half the length, which names the stretches from valley to valley.
/// </summary>
internal static unsafe class SuffixSorter
{
    /// <summary>Fills <paramref name="order"/> with the suffixes of a text that is not empty. A prefix sorts first.</summary>
    public static void Sort(ReadOnlySpan<byte> text, Span<int> order, CancellationToken cancellation)
    {
        fixed (byte* symbols = text)
        fixed (int* suffixes = order[..text.Length])
        {
            Sort(symbols, text.Length, 256, suffixes, cancellation);
        }
    }

    private static void Sort<T>(T* text, int length, int alphabet, int* order, CancellationToken cancellation)
        where T : unmanaged
    {
        // Valleys are never neighbours and never at either end, which leaves room for one entry after the last.
        using PooledArray<int> valleyMemory = new((length + 1) / 2), counts = new(alphabet), cursors = new(alphabet);
        fixed (int* valleys = valleyMemory.Span, bucketSizes = counts.Span, bucketCursors = cursors.Span)
        {
            Induction<T> induction = new(text, length, order, alphabet, bucketSizes, bucketCursors);
            int count = FindValleys(text, length, valleys);
            if (count > 0)
            {
                SortValleys(induction, valleys, count, cancellation);
            }

            cancellation.ThrowIfCancellationRequested();
            induction.SortAll(count);
        }
    }

    /// <summary>Lists the valleys from left to right, and then the text's length.</summary>
    [MethodImpl(Hot.Loop)]
    private static int FindValleys<T>(T* text, int length, int* valleys)
        where T : unmanaged
    {
        nint count = 0;
        int falling = 1, next = Induction<T>.Symbol(text, length - 1);
        for (int position = length - 1; position > 0; position--)
        {
            int symbol = Induction<T>.Symbol(text, position - 1);
            int fallingBefore = (next - symbol - falling) >>> 31;
            valleys[count] = position;
            count += fallingBefore & ~falling;
            (falling, next) = (fallingBefore, symbol);
        }

        new Span<int>(valleys, (int)count).Reverse();
        valleys[count] = length;
        return (int)count;
    }

    /// <summary>Leaves the valleys, sorted, at the start of the order.</summary>
    [MethodImpl(Hot.Loop)]
    private static void SortValleys<T>(Induction<T> induction, int* valleys, int count, CancellationToken cancellation)
        where T : unmanaged
    {
        using PooledArray<int> nameMemory = new(count);
        fixed (int* names = nameMemory.Span)
        {
            int* order = induction.Order;
            int distinct = StretchNames.Assign(induction, valleys, count, names);
            cancellation.ThrowIfCancellationRequested();
            if (distinct == count)
            {
                for (int index = 0; index < count; index++)
                {
                    order[names[index]] = valleys[index];
                }

                return;
            }

            Sort(names, count, distinct, order, cancellation);
            for (int rank = 0; rank < count; rank++)
            {
                order[rank] = valleys[order[rank]];
            }
        }
    }
}
