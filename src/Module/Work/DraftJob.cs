using TextCompression.Binding;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>How to make the draft of one file.</summary>
/// <param name="Target">The path that the output is meant for.</param>
/// <param name="Make">Runs on another thread, so it may not write to the pipeline. It is given the open file.</param>
internal sealed record DraftPlan<TDraft>(string Target, Func<Stream, CancellationToken, TDraft> Make);

/// <summary>The making of one draft. Disposing it stops the work, and discards a draft that nobody has taken.</summary>
internal sealed class DraftJob<TDraft> : IDisposable
    where TDraft : class, IDisposable
{
    private const int ProgressMilliseconds = 100;

    private readonly CompressionCmdlet _cmdlet;
    private readonly SourceFile _source;
    private readonly string _target;
    private readonly ProgressBar _bar;
    private readonly CancellationTokenSource _stop;
    private readonly Task<TDraft> _making;
    private bool _isTaken;

    public DraftJob(CompressionCmdlet cmdlet, SourceFile source, DraftPlan<TDraft> plan, ThreadBudget budget)
    {
        (_cmdlet, _source, _target) = (cmdlet, source, plan.Target);
        _bar = new(cmdlet, source.Path);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cmdlet.Cancellation);
        _making = new(() => budget.Run(() => Make(plan), _stop.Token));
    }

    /// <summary>The file's place in the forecast.</summary>
    public required int Turn { get; init; }

    /// <summary>Whether it failed for want of something that other drafts use too, such as memory or room on the disk.</summary>
    public bool RanShort => _making.Exception?.InnerException is IOException or OutOfMemoryException;

    /// <summary>Makes the draft on the caller's thread.</summary>
    public void Run() => _making.RunSynchronously();

    public void Stop() => _stop.Cancel();

    /// <summary>Waits for the draft. Null where it failed, or is no longer what the work would give now.</summary>
    public TDraft? Take(string target)
    {
        if (target != _target || _source.HasChanged)
        {
            return null;
        }

        while (Task.WaitAny([_making], ProgressMilliseconds, _cmdlet.Cancellation) < 0)
        {
            _bar.DrawIfDue();
        }

        // This can throw as the pipeline stops, so it comes while the draft is still this job's to discard.
        _bar.Dispose();
        _isTaken = _making.Exception is null;
        return _isTaken ? _making.Result : null;
    }

    public void Dispose()
    {
        if (!_isTaken)
        {
            Stop();
            Task.WaitAny(_making);
            (_making.Exception is null ? _making.Result : null)?.Dispose();
        }

        _stop.Dispose();
        _bar.Dispose();
    }

    private TDraft Make(DraftPlan<TDraft> plan)
    {
        using ProgressStream input = new(Platform.Current.OpenRead(_source.Path), _bar, _stop.Token);
        return plan.Make(input, _stop.Token);
    }
}
