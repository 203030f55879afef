namespace TextCompression.Codecs.Primitives;

/// <summary>
/// A number of threads that may work at once, and of blocks that may be in flight. Streams that are read or written inside
/// <see cref="Run"/> share one, so that many files together cost no more than one long file does.
/// </summary>
#pragma warning disable CA1001 // A SemaphoreSlim holds nothing to dispose until its wait handle is asked for.
internal sealed class ThreadBudget(int threads)
{
    [ThreadStatic]
    private static ThreadBudget? _current;

    /// <summary>It serves those who wait in their order, so no stream starves.</summary>
    private readonly SemaphoreSlim _idleThreads = new(threads);
    private int _blocks;

    /// <summary>The budget that counts the calling thread, if one does.</summary>
    public static ThreadBudget? Current => _current;

    /// <summary>Two blocks beyond the threads keep them busy while the oldest result is written out.</summary>
    public bool HasRoomForBlock => Volatile.Read(ref _blocks) < (threads == 1 ? 1 : threads + 2);

    public void CountBlocks(int change) => Interlocked.Add(ref _blocks, change);

    /// <summary>Does work on the caller's thread, as one of the budget's.</summary>
    public T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        _idleThreads.Wait(cancellation);
        (ThreadBudget? outer, _current) = (_current, this);
        try
        {
            return work();
        }
        finally
        {
            _current = outer;
            _idleThreads.Release();
        }
    }

    /// <summary>Does work on another thread, once the budget has one to spare.</summary>
    public Task<T> Start<T>(Func<T> work) => _idleThreads.WaitAsync().ContinueWith(_ => Spend(work), TaskScheduler.Default);

    /// <summary>Does work on another thread if the budget has one to spare now, and else returns null.</summary>
    public Task<T>? TryStart<T>(Func<T> work) => _idleThreads.Wait(0) ? Task.Run(() => Spend(work)) : null;

    /// <summary>Waits for work to end, in any way. A thread that the budget counts makes room for another meanwhile.</summary>
    public void WaitFor(Task work)
    {
        bool makesRoom = _current == this && !work.IsCompleted;
        if (makesRoom)
        {
            _idleThreads.Release();
        }

        Task.WaitAny(work);
        if (makesRoom)
        {
            _idleThreads.Wait();
        }
    }

    private T Spend<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        finally
        {
            _idleThreads.Release();
        }
    }
}
