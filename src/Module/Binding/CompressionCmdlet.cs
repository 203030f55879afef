namespace TextCompression.Binding;

/// <summary>What every cmdlet shares: Ctrl+C as a cancellation token, and the rule for which errors end the pipeline.</summary>
public abstract class CompressionCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected CompressionCmdlet()
    {
    }

    internal CancellationToken Cancellation => _stop.Token;

    /// <summary>PowerShell calls this however the pipeline ends, which EndProcessing cannot count on.</summary>
    public void Dispose()
    {
        Release();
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

    /// <summary>Closes and removes whatever is unfinished. It may not write to the pipeline.</summary>
    private protected virtual void Release()
    {
    }

    /// <summary>Does the work for one item. A failure is that item's error, and the pipeline goes on.</summary>
    private protected bool Attempt(string item, Action work)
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

    private protected static bool IsItemFailure(Exception failure) =>
        failure is OperationCanceledException || ErrorRecords.IsExpected(failure);

    private protected void Report(string item, Exception failure)
    {
        if (failure is OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }

        OnFailure(item, failure);
    }

    private protected virtual void OnFailure(string item, Exception failure) => WriteError(ErrorRecords.For(failure, item));

    private protected static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw Failure.InvalidOption(message);
        }
    }
}
