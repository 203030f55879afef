using System.Diagnostics;

namespace TextCompression.Codecs.Analysis;

/// <summary>What one round trip gave and cost.</summary>
internal sealed record Trial(
    long OriginalBytes, long CompressedBytes, long Base64Length, Cost Compress, Cost Expand, bool RoundTrip)
{
    public static long Base64LengthOf(long bytes) => (bytes + 2) / 3 * 4;
}

/// <summary>The time that some work took, and the managed memory that it allocated where the runtime tells.</summary>
internal readonly record struct Cost(TimeSpan Time, long? AllocatedBytes)
{
    private const int MaxRuns = 5;

    /// <summary>A run shorter than this is mostly noise, so it is repeated.</summary>
    private static readonly TimeSpan Reliable = TimeSpan.FromMilliseconds(3);

    /// <summary>A first run shorter than this may be mostly the compiling of a path that a short warm-up never takes.</summary>
    private static readonly TimeSpan ReliableAtFirst = TimeSpan.FromMilliseconds(40);

    /// <summary>The best of as many runs as it takes to be worth reporting.</summary>
    public static Cost Of(Action work, int threads)
    {
        Cost best = Once(work, threads);
        TimeSpan spent = best.Time;
        for (int run = 1; NeedsAnother(run, spent); run++)
        {
            Cost next = Once(work, threads);
            spent += next.Time;
            best = next.Time < best.Time ? next : best;
        }

        return best;
    }

    public static bool NeedsAnother(int runs, TimeSpan spent) =>
        runs < MaxRuns && spent < (runs == 1 ? ReliableAtFirst : Reliable);

    private static Cost Once(Action work, int threads)
    {
        long? before = Allocated(threads);
        Stopwatch clock = Stopwatch.StartNew();
        work();
        return new(clock.Elapsed, Allocated(threads) - before);
    }

#if NET
    private static long? Allocated(int threads) =>
        threads == 1 ? GC.GetAllocatedBytesForCurrentThread() : GC.GetTotalAllocatedBytes(precise: true);
#else
    // The runtimes have this method, from .NET Framework 4.8 on, though netstandard2.0 does not list it.
    private static long? Allocated(int threads) =>
        threads == 1 ? (long?)typeof(GC).GetMethod("GetAllocatedBytesForCurrentThread")?.Invoke(null, null) : null;
#endif
}
