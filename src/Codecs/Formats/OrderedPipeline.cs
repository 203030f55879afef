namespace TextCompression.Codecs.Formats;

/// <summary>
/// Runs jobs on several threads and hands back their results in the order in which they were added.
/// One thread adds and takes; it bounds the memory by taking whenever <see cref="IsFull"/>.
/// On a thread that a <see cref="ThreadBudget"/> counts, it keeps to that budget together with the other pipelines in it.
/// </summary>
internal sealed class OrderedPipeline<TResult>(int threads, CancellationToken cancellation) : IDisposable
{
    private readonly Queue<Task<TResult>> _jobs = new();
    private readonly CancellationTokenSource _abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly ThreadBudget _budget = ThreadBudget.Current ?? new(threads);

    /// <summary>Where a job may look for an idle thread; null if there is only one.</summary>
    public ThreadBudget? Budget => threads == 1 ? null : _budget;

    public bool IsEmpty => _jobs.Count == 0;

    /// <summary>One job is always allowed, or a pipeline could wait for ever for the room that others hold.</summary>
    public bool IsFull => !IsEmpty && (threads == 1 || !_budget.HasRoomForBlock);

    /// <summary>Whether <see cref="Take"/> would return without waiting.</summary>
    public bool HasResult => _jobs.Count > 0 && _jobs.Peek().IsCompleted;

    /// <summary>Starts a job, which is given a token that also fires when the pipeline is disposed.</summary>
    /// <param name="job">The work.</param>
    /// <param name="isLast">Lets a lone job run on the caller's thread, so that short input starts no other.</param>
    public void Add(Func<CancellationToken, TResult> job, bool isLast = false)
    {
        CancellationToken token = _abandon.Token;
        token.ThrowIfCancellationRequested();
        TResult Work()
        {
            token.ThrowIfCancellationRequested();
            return job(token);
        }

        _jobs.Enqueue(threads == 1 || (isLast && IsEmpty) ? RunHere(Work) : _budget.Start(Work));
        _budget.CountBlocks(1);
    }

    /// <summary>Waits for the oldest job and returns its result, or throws what it threw.</summary>
    public TResult Take() => TakeEnded().GetAwaiter().GetResult();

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
            if (TakeEnded() is { Exception: null } job)
            {
                (job.Result as IDisposable)?.Dispose();
            }
        }

        _abandon.Dispose();
    }

    private Task<TResult> RunHere(Func<TResult> work)
    {
        Task<TResult> task = new(ThreadBudget.Current == _budget ? work : () => _budget.Run(work, _abandon.Token));
        task.RunSynchronously(TaskScheduler.Default);
        return task;
    }

    private Task<TResult> TakeEnded()
    {
        Task<TResult> job = _jobs.Dequeue();
        _budget.WaitFor(job);
        _budget.CountBlocks(-1);
        return job;
    }
}
