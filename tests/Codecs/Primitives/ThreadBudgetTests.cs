using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Primitives;

public class ThreadBudgetTests
{
    private const int Threads = 3, Streams = 5, Blocks = 200;

    [Fact]
    public async Task Pipelines_in_one_budget_share_its_threads_and_blocks_and_keep_their_order()
    {
        ThreadBudget budget = new(Threads);
        Peak working = new(), held = new();
        Task<List<int>>[] streams =
        [
            .. Enumerable.Range(0, Streams).Select(_ => Task.Factory.StartNew(
                () => budget.Run(() => Stream(working, held), CancellationToken.None), TaskCreationOptions.LongRunning)),
        ];

        Assert.All(await Task.WhenAll(streams), results => Assert.Equal(Enumerable.Range(0, Blocks), results));
        Assert.InRange(working.Most, 1, Threads);
        Assert.InRange(held.Most, 1, Threads + 2 + Streams);
    }

    private static List<int> Stream(Peak working, Peak held)
    {
        using OrderedPipeline<int> pipeline = new(Threads, CancellationToken.None);
        List<int> results = [];
        foreach (int block in Enumerable.Range(0, Blocks))
        {
            Work(working, block);
            held.Add(1);
            pipeline.Add(_ => Work(working, block));
            while (pipeline.IsFull || (block == Blocks - 1 && !pipeline.IsEmpty))
            {
                held.Add(-1);
                results.Add(pipeline.Take());
            }
        }

        return results;
    }

    private static int Work(Peak working, int block)
    {
        working.Add(1);
        Thread.Sleep(block % 10 == 0 ? 1 : 0);
        working.Add(-1);
        return block;
    }

    private sealed class Peak
    {
        private readonly Lock _counting = new();
        private int _now;

        public int Most { get; private set; }

        public void Add(int change)
        {
            lock (_counting)
            {
                Most = Math.Max(Most, _now += change);
            }
        }
    }
}
