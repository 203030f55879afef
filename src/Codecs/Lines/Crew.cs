namespace TextCompression.Codecs.Lines;

/// <summary>
/// Starts work that blocks in the order given, with only so much of it under way at once. So the oldest never waits for later
/// work, which may itself be waiting for the oldest to end.
/// </summary>
internal sealed class Crew(int threads)
{
    private readonly Queue<Task> _waiting = new();
    private int _working;

    public Task Run(Action work)
    {
        Task task = new(work);
        lock (_waiting)
        {
            _waiting.Enqueue(task);
            if (_working < threads)
            {
                _working++;
                SpareThreads.Run(Serve);
            }
        }

        return task;
    }

    private void Serve()
    {
        while (Next() is { } task)
        {
            task.RunSynchronously();
        }
    }

    private Task? Next()
    {
        lock (_waiting)
        {
            _working -= _waiting.Count == 0 ? 1 : 0;
            return _waiting.Count == 0 ? null : _waiting.Dequeue();
        }
    }
}
