namespace TextCompression.Binding;

/// <summary>A progress bar that appears only once the work has taken a while, since drawing one is slow.</summary>
internal sealed class ProgressBar(CompressionCmdlet cmdlet, string item, int activityId = 0x7C2) : IDisposable
{
    private const int FirstDelayMilliseconds = 500;
    private const int RedrawMilliseconds = 250;

    private readonly int _thread = Environment.CurrentManagedThreadId;
    private int _due = Environment.TickCount + FirstDelayMilliseconds;
    private volatile int _percent;
    private ProgressRecord? _record;

    /// <summary>Any thread may report, but only the pipeline's own draws.</summary>
    public void Report(long done, long total)
    {
        _percent = (int)Math.Min(100, 100.0 * done / Math.Max(1, total));
        DrawIfDue();
    }

    public void DrawIfDue()
    {
        if (Environment.CurrentManagedThreadId == _thread && Environment.TickCount - _due >= 0)
        {
            _record ??= new(activityId, cmdlet.MyInvocation.MyCommand.Name, item);
            _record.PercentComplete = _percent;
            _due = Environment.TickCount + RedrawMilliseconds;
            cmdlet.WriteProgress(_record);
        }
    }

    public void Dispose()
    {
        if (Environment.CurrentManagedThreadId == _thread && _record is { } shown && !cmdlet.Stopping)
        {
            _record = null;
            cmdlet.WriteProgress(new(shown.ActivityId, shown.Activity, item) { RecordType = ProgressRecordType.Completed });
        }
    }
}
