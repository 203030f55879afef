namespace TextCompression.Codecs.Lines;

/// <summary>
/// Runs work that blocks. On the thread pool it would hold up the jobs that it waits for, and a new thread each time would lose
/// the arrays that the shared pool keeps for that thread, so threads stay for a while to be used again.
/// </summary>
internal static class SpareThreads
{
    private const int IdleMilliseconds = 10_000;

    private static readonly Queue<Action> Waiting = new();
    private static int _idle;

    /// <summary>Starts the work at once, in the caller's culture.</summary>
    public static Task Run(Action work)
    {
        Task task = new(work);
        lock (Waiting)
        {
            Waiting.Enqueue(task.RunSynchronously);
            if (Waiting.Count > _idle)
            {
                new Thread(Serve) { IsBackground = true, Name = "TextCompression reading" }.Start();
            }

            Monitor.Pulse(Waiting);
        }

        return task;
    }

    private static void Serve()
    {
        while (RunNext())
        {
        }
    }

    private static bool RunNext()
    {
        Action work;
        lock (Waiting)
        {
            _idle++;
            while (Waiting.Count == 0 && Monitor.Wait(Waiting, IdleMilliseconds))
            {
            }

            _idle--;
            if (Waiting.Count == 0)
            {
                return false;
            }

            work = Waiting.Dequeue();
        }

        work();
        return true;
    }
}
