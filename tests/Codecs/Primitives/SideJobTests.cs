namespace TextCompression.Tests.Primitives;

public sealed class SideJobTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    [Fact]
    public void An_idle_thread_does_the_work_unasked_and_is_free_afterwards()
    {
        ThreadBudget budget = new(1);
        for (int round = 0; round < 2; round++)
        {
            using ManualResetEventSlim ran = new();
            using SideJob<int> job = new(() => { ran.Set(); return 7; }, budget);
            Assert.True(ran.Wait(Patience, TestContext.Current.CancellationToken));
            Assert.Equal(7, job.Finish());
        }
    }

    [Fact]
    public void With_no_idle_thread_the_caller_does_the_work()
    {
        ThreadBudget budget = new(1);
        int worker = budget.Run(
            () =>
            {
                using SideJob<int> job = new(() => Environment.CurrentManagedThreadId, budget);
                return job.Finish();
            },
            CancellationToken.None);
        Assert.Equal(Environment.CurrentManagedThreadId, worker);
    }

    [Fact]
    public void A_fault_reaches_the_caller_as_it_was_thrown()
    {
        using SideJob<int> job = new(() => throw Failure.Corrupt("a test"), new(1));
        Assert.Equal(CompressionError.CorruptData, Containers.ErrorOf(() => job.Finish()));
    }

    [Fact]
    public void Disposing_waits_for_work_that_has_started()
    {
        bool hasEnded = false;
        new SideJob<bool>(() => { Thread.Sleep(50); return hasEnded = true; }, new(1)).Dispose();
        Assert.True(hasEnded);
    }
}
