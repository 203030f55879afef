using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// Names the LMS substrings of a text, each from one LMS position to the next inclusive, by their sorted order.
/// </summary>
internal static unsafe class LmsNames
{
    private const int MaxCacheBits = 16;

    /// <summary>Writes a name for each of <paramref name="count"/> LMS suffixes, and returns how many names differ.</summary>
    [MethodImpl(Hot.Loop)]
    public static int Assign<T>(Induction<T> induction, int* lms, int count, int* names)
        where T : unmanaged
    {
        // Until its name is known, an LMS substring has the position of its original: an equal LMS substring, or else itself.
        int* originals = names;
        new Span<int>(lms, count).CopyTo(new Span<int>(originals, count));
        if (sizeof(T) == 1)
        {
            FindRepeats((byte*)induction.Text, induction.Length, lms, count, originals);
        }

        int sorted = induction.SortLmsSubstrings(lms, originals, count);

        // There are at most length / 2 LMS suffixes, and no two of them share a half position, so these notes fit and never
        // clash.
        int* notes = induction.Order + count;
        for (int index = 0; index < count; index++)
        {
            notes[lms[index] >> 1] = lms[index + 1] - lms[index] + 1;
        }

        // The last LMS substring runs into the end of the text, so it equals no other.
        notes[lms[count - 1] >> 1] = 0;
        int distinct = ReplaceLengthsWithNames(induction.Text, induction.Order, sorted, notes);
        for (int index = 0; index < count; index++)
        {
            names[index] = notes[originals[index] >> 1];
        }

        return distinct;
    }

    /// <summary>
    /// Nearly every LMS substring of real text has been seen before, and a repeat need not be sorted. One that the cache misses
    /// is merely sorted after all, so no input makes this slower than linear.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static void FindRepeats(byte* text, int length, int* lms, int count, int* originals)
    {
        int bits = Math.Min(MaxCacheBits, BitOperations.Log2((uint)count) + 1);
        using PooledArray<LmsSubstring> memory = new(1 << bits);
        memory.Span.Clear();
        Span<LmsSubstring> cache = memory.Span;

        // A word is read at the start of an LMS substring or up to its end, so the last few LMS substrings are left out.
        for (int index = 0; lms[index + 1] <= length - sizeof(ulong); index++)
        {
            int start = lms[index], size = lms[index + 1] - start + 1;
            int excess = size - sizeof(ulong), shortfall = -excess & (excess >> 31);
            ulong tail = Unsafe.ReadUnaligned<ulong>(text + start + excess + shortfall);
            tail = BitConverter.IsLittleEndian ? tail << (8 * shortfall) : tail >> (8 * shortfall);
            ref LmsSubstring seen = ref cache[(int)(((tail + (uint)size) * 0x9E3779B97F4A7C15) >> (64 - bits))];
            if (seen.Tail == tail && seen.Size == size && (excess <= 0 || AreEqual(text + start, text + seen.Start, excess)))
            {
                originals[index] = seen.Start;
            }
            else
            {
                seen = new(tail, start, size);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static int ReplaceLengthsWithNames<T>(T* text, int* sorted, int count, int* notes)
        where T : unmanaged
    {
        int name = -1, previous = 0, previousSize = -1;
        for (int rank = 0; rank < count; rank++)
        {
            int ahead = sorted[Math.Min(rank + Prefetch.Distance, count - 1)];
            Prefetch.Line(notes + (ahead >> 1));
            Prefetch.Line(text + ahead);
            int start = sorted[rank], size = notes[start >> 1];
            name += size == previousSize && AreEqual(text + start, text + previous, size) ? 0 : 1;
            notes[start >> 1] = name;
            (previous, previousSize) = (start, size);
        }

        return name + 1;
    }

    [MethodImpl(Hot.Inline)]
    private static bool AreEqual<T>(T* first, T* second, int size)
        where T : unmanaged
    {
        int index = 0;
        while (index < size && Induction<T>.Symbol(first, index) == Induction<T>.Symbol(second, index))
        {
            index++;
        }

        return index == size;
    }

    private readonly record struct LmsSubstring(ulong Tail, int Start, int Size);
}
