using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// Sorts suffixes in linear time by induced sorting (SA-IS, by Nong, Zhang and Chan). A suffix is L-type if the next one is
/// smaller and S-type otherwise; an LMS (leftmost S) suffix is an S-type suffix after an L-type one. The order of the LMS
/// suffixes gives that of all suffixes, and itself comes from a text of at most half the length, which names the LMS substrings
/// between them.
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
        // LMS suffixes are never neighbours and never at either end, which leaves room for one entry after the last.
        using PooledArray<int> lmsMemory = new((length + 1) / 2), counts = new(alphabet), cursors = new(alphabet);
        fixed (int* lms = lmsMemory.Span, bucketSizes = counts.Span, bucketCursors = cursors.Span)
        {
            Induction<T> induction = new(text, length, order, alphabet, bucketSizes, bucketCursors);
            int count = FindLms(text, length, lms);
            if (count > 0)
            {
                SortLms(induction, lms, count, cancellation);
            }

            cancellation.ThrowIfCancellationRequested();
            induction.SortAll(count);
        }
    }

    /// <summary>Lists the LMS suffixes from left to right, and then the text's length.</summary>
    [MethodImpl(Hot.Loop)]
    private static int FindLms<T>(T* text, int length, int* lms)
        where T : unmanaged
    {
        nint count = 0;
        int lType = 1, next = Induction<T>.Symbol(text, length - 1);
        for (int position = length - 1; position > 0; position--)
        {
            int symbol = Induction<T>.Symbol(text, position - 1);
            int lTypeBefore = (next - symbol - lType) >>> 31;
            lms[count] = position;
            count += lTypeBefore & ~lType;
            (lType, next) = (lTypeBefore, symbol);
        }

        new Span<int>(lms, (int)count).Reverse();
        lms[count] = length;
        return (int)count;
    }

    /// <summary>Leaves the LMS suffixes, sorted, at the start of the order.</summary>
    [MethodImpl(Hot.Loop)]
    private static void SortLms<T>(Induction<T> induction, int* lms, int count, CancellationToken cancellation)
        where T : unmanaged
    {
        using PooledArray<int> nameMemory = new(count);
        fixed (int* names = nameMemory.Span)
        {
            int* order = induction.Order;
            int distinct = LmsNames.Assign(induction, lms, count, names);
            cancellation.ThrowIfCancellationRequested();
            if (distinct == count)
            {
                for (int index = 0; index < count; index++)
                {
                    order[names[index]] = lms[index];
                }

                return;
            }

            Sort(names, count, distinct, order, cancellation);
            for (int rank = 0; rank < count; rank++)
            {
                order[rank] = lms[order[rank]];
            }
        }
    }
}
