using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>What every cmdlet shares: Ctrl+C as a cancellation token, and the rule for which errors end the pipeline.</summary>
public abstract class CompressionCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Stack<IDisposable> _held = new();

    private protected CompressionCmdlet()
    {
    }

    internal CancellationToken Cancellation => _stop.Token;

    /// <summary>PowerShell calls this however the pipeline ends, which EndProcessing cannot count on.</summary>
    public void Dispose()
    {
        while (_held.Count > 0)
        {
            _held.Pop().Dispose();
        }

        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected sealed override void BeginProcessing()
    {
        try
        {
            CheckArguments();
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure))
        {
            ThrowTerminatingError(ErrorRecords.For(failure, item: null));
        }
    }

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => _stop.Cancel();

    /// <summary>Runs before any input. What it throws is a bad argument, and ends the pipeline.</summary>
    private protected virtual void CheckArguments()
    {
    }

    /// <summary>Has a part disposed however the pipeline ends. By then it may not write to the pipeline.</summary>
    internal T Hold<T>(T part)
        where T : IDisposable
    {
        _held.Push(part);
        return part;
    }

    /// <summary>Wraps a source so that reading it stops at Ctrl+C and shows progress once it takes long.</summary>
    internal Stream Watch(Stream source, string item) => new ProgressStream(source, new(this, item), Cancellation);

    /// <summary>Does the work for one item. A failure is that item's error, and the pipeline goes on.</summary>
    internal bool Attempt(string item, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception failure) when (IsItemFailure(failure))
        {
            Report(item, failure);
            return false;
        }
    }

    internal static bool IsItemFailure(Exception failure) =>
        failure is OperationCanceledException || ErrorRecords.IsExpected(failure);

    internal void Report(string item, Exception failure)
    {
        if (failure is OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }

        OnFailure(item, failure);
    }

    private protected virtual void OnFailure(string item, Exception failure) => WriteError(ErrorRecords.For(failure, item));
}
