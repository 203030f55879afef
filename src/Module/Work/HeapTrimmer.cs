namespace TextCompression.Work;

/// <summary>
/// Keeps memory flat while batches of lines stream by. Each collection that a batch survives leaves memory committed that the
/// runtime gives back only at a full collection, and with so little that lives long it never starts one.
/// </summary>
internal static class HeapTrimmer
{
#if NET
    private const long AllowedSlack = 128 << 20;

    // Shared like the heap itself. A race costs one look or one collection too many.
    private static int _collections;
    private static long _leastSlack = long.MaxValue;
#endif

    /// <summary>Cheap enough to call for every batch.</summary>
    public static void AfterBatch()
    {
#if NET
        if (Interlocked.Exchange(ref _collections, GC.CollectionCount(0)) == _collections)
        {
            return;
        }

        // Slack that the last full collection left is not held against the next, or they would never end.
        GCMemoryInfo heap = GC.GetGCMemoryInfo();
        long slack = heap.TotalCommittedBytes - heap.HeapSizeBytes;
        _leastSlack = Math.Min(_leastSlack, slack);
        if (slack - _leastSlack > AllowedSlack)
        {
            _leastSlack = long.MaxValue;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
        }
#endif
    }
}
