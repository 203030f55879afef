using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// The two sweeps of induced sorting. The order is divided into a bucket for each first symbol. The upward sweep puts the
/// L-type suffix before each entry at the front of its bucket, and the downward sweep puts the S-type one at the back.
/// An entry has its sign bit set where the suffix before it is S-type, and is zero where it is empty or has none before it.
/// </summary>
/// <remarks>
/// Every symbol is below the alphabet's size, and a bucket is as large as the count of positions that can enter it. So no
/// cursor leaves its bucket, and the buckets together never outgrow the text's length, which is also that of the order.
/// </remarks>
/// <typeparam name="T">Bytes, or the integer names of a shortened text.</typeparam>
internal readonly unsafe struct Induction<T>(T* text, int length, int* order, int alphabet, int* sizes, int* cursors)
    where T : unmanaged
{
    private const int STypeBefore = int.MinValue;

    public T* Text => text;

    public int Length => length;

    public int* Order => order;

    [MethodImpl(Hot.Inline)]
    public static int Symbol(T* symbols, nint position) =>
        sizeof(T) == 1 ? ((byte*)symbols)[position] : ((int*)symbols)[position];

    /// <summary>
    /// Sorts the LMS substrings that are their own originals to the start of the order, and returns their number.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int SortLmsSubstrings(int* lms, int* originals, int count)
    {
        if (sizeof(T) == 1)
        {
            CountOriginals(lms, originals, count);
        }
        else
        {
            CountAll();
        }

        int used = PointAtEnds();
        new Span<int>(order, used).Clear();
        for (int index = 1; index < count; index++)
        {
            if (originals[index - 1] == lms[index - 1])
            {
                order[--cursors[Symbol(text, lms[index])]] = lms[index];
            }
        }

        SweepUp(used, keep: 0);
        SweepDown(used, keep: 0);

        // What neither sweep used up has an L-type suffix before it and is S-type itself: an LMS suffix, unless it leads the
        // text.
        int sorted = 0;
        for (int rank = 0; rank < used; rank++)
        {
            int entry = order[rank];
            order[sorted] = entry;
            sorted += -entry >>> 31;
        }

        return sorted;
    }

    /// <summary>Sorts all suffixes, given the sorted LMS suffixes at the start of the order.</summary>
    [MethodImpl(Hot.Loop)]
    public void SortAll(int lmsCount)
    {
        CountAll();
        PointAtEnds();
        new Span<int>(order + lmsCount, length - lmsCount).Clear();
        for (int rank = lmsCount - 1; rank >= 0; rank--)
        {
            Prefetch.Line(text + order[Math.Max(rank - Prefetch.Distance, 0)]);
            int suffix = order[rank];
            order[rank] = 0;
            order[--cursors[Symbol(text, suffix)]] = suffix;
        }

        SweepUp(length, keep: int.MaxValue);
        SweepDown(length, keep: int.MaxValue);
    }

    [MethodImpl(Hot.Loop)]
    private void CountAll()
    {
        if (sizeof(T) == 1)
        {
            Histogram.Count(new ReadOnlySpan<byte>(text, length)).CopyTo(new Span<int>(sizes, alphabet));
            return;
        }

        new Span<int>(sizes, alphabet).Clear();
        foreach (int symbol in new ReadOnlySpan<int>(text, length))
        {
            sizes[symbol]++;
        }
    }

    /// <summary>Counts each position that lies in an original LMS substring, once.</summary>
    [MethodImpl(Hot.Loop)]
    private void CountOriginals(int* lms, int* originals, int count)
    {
        new Span<int>(sizes, alphabet).Clear();
        int position = 0;
        for (int index = 0; index < count; index++)
        {
            if (originals[index] == lms[index])
            {
                int last = Math.Min(lms[index + 1], length - 1);
                for (position = Math.Max(position, lms[index]); position <= last; position++)
                {
                    sizes[Symbol(text, position)]++;
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private int PointAtEnds()
    {
        int end = 0;
        for (int symbol = 0; symbol < alphabet; symbol++)
        {
            cursors[symbol] = end += sizes[symbol];
        }

        return end;
    }

    /// <param name="used">How much of the order the buckets fill.</param>
    /// <param name="keep">The bits of an entry that stay once it has been used.</param>
    [MethodImpl(Hot.Loop)]
    private void SweepUp(nint used, int keep)
    {
        T* symbols = text;
        int* entries = order, fronts = cursors;
        for (int symbol = 0, start = 0; symbol < alphabet; start += sizes[symbol++])
        {
            fronts[symbol] = start;
        }

        // The empty suffix is the smallest, and the last symbol comes before it.
        PutLType(symbols, entries, fronts, length - 1);
        for (nint rank = 0; rank < used; rank++)
        {
            if (rank + Prefetch.Distance < used)
            {
                Prefetch.Line(symbols + (entries[rank + Prefetch.Distance] & ~STypeBefore) - 1);
            }

            int entry = entries[rank];
            if (entry > 0)
            {
                entries[rank] = entry & keep;
                PutLType(symbols, entries, fronts, entry - 1);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SweepDown(nint used, int keep)
    {
        T* symbols = text;
        int* entries = order, backs = cursors;
        PointAtEnds();
        for (nint rank = used - 1; rank >= 0; rank--)
        {
            if (rank >= Prefetch.Distance)
            {
                Prefetch.Line(symbols + (entries[rank - Prefetch.Distance] & ~STypeBefore) - 1);
            }

            int entry = entries[rank];
            if (entry < 0)
            {
                entries[rank] = entry & keep;
                int position = (entry & ~STypeBefore) - 1, symbol = Symbol(symbols, position);
                int flag = position == 0 ? 0 : (Symbol(symbols, position - 1) - symbol - 1) & STypeBefore;
                entries[--backs[symbol]] = position | flag;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void PutLType(T* symbols, int* entries, int* fronts, int position)
    {
        int symbol = Symbol(symbols, position);
        int flag = position == 0 ? 0 : (Symbol(symbols, position - 1) - symbol) & STypeBefore;
        entries[fronts[symbol]++] = position | flag;
    }
}
