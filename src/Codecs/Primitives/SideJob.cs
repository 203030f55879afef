namespace TextCompression.Codecs.Primitives;

/// <summary>
/// A part of a block's work that a thread of the budget does if one is idle, as it is beside a file's only block or its last.
/// Otherwise the caller does it on asking for the result.
/// </summary>
internal readonly struct SideJob<T>(Func<T> work, ThreadBudget? threads) : IDisposable
{
    private readonly Task<T>? _started = threads?.TryStart(work);

    /// <summary>Returns the result, or throws what the work threw. It is called once.</summary>
    public T Finish() => _started is null ? work() : _started.GetAwaiter().GetResult();

    /// <summary>Waits for started work, since it may be using memory that the caller is about to give back.</summary>
    public void Dispose()
    {
        if (_started is { IsCompleted: false })
        {
            Task.WaitAny(_started);
        }
    }
}
