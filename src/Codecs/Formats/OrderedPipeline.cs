namespace TextCompression.Codecs.Formats;

/// <summary>
/// Runs jobs on several threads and hands back their results in the order in which they were added.
/// One thread adds and takes; it bounds the memory by taking whenever <see cref="IsFull"/>.
/// </summary>
internal sealed class OrderedPipeline<TResult>(int threads, CancellationToken cancellation) : IDisposable
{
    private readonly Queue<Task<TResult>> _jobs = new();
    private readonly CancellationTokenSource _abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private TaskScheduler? _scheduler;

    public bool IsEmpty => _jobs.Count == 0;

    /// <summary>Two jobs beyond the threads keep them busy while the oldest result is written out.</summary>
    public bool IsFull => _jobs.Count >= (threads == 1 ? 1 : threads + 2);

    /// <summary>Whether <see cref="Take"/> would return without waiting.</summary>
    public bool HasResult => _jobs.Count > 0 && _jobs.Peek().IsCompleted;

    /// <summary>Starts a job, which is given a token that also fires when the pipeline is disposed.</summary>
    /// <param name="job">The work.</param>
    /// <param name="isLast">Lets a lone job run on the caller's thread, so that short input starts no other.</param>
    public void Add(Func<CancellationToken, TResult> job, bool isLast = false)
    {
        CancellationToken token = _abandon.Token;
        token.ThrowIfCancellationRequested();
        Task<TResult> task = new(() => job(token), token);
        if (threads == 1 || (isLast && IsEmpty))
        {
            task.RunSynchronously(TaskScheduler.Default);
        }
        else
        {
            _scheduler ??= new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
            task.Start(_scheduler);
        }

        _jobs.Enqueue(task);
    }

    /// <summary>Waits for the oldest job and returns its result, or throws what it threw.</summary>
    public TResult Take() => _jobs.Dequeue().GetAwaiter().GetResult();

    /// <summary>
    /// Stops the jobs and waits for them, since they may be using memory that the caller is about to give back.
    /// </summary>
    public void Dispose()
    {
        if (!IsEmpty)
        {
            _abandon.Cancel();
        }

        while (!IsEmpty)
        {
            Task<TResult> job = _jobs.Dequeue();
            Task.WaitAny(job);
            if (job.Exception is null && !job.IsCanceled)
            {
                (job.Result as IDisposable)?.Dispose();
            }
        }

        _abandon.Dispose();
    }
}
