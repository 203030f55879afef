namespace TextCompression.Binding;

/// <summary>A progress bar that appears only once the work has taken a while, since drawing one is slow.</summary>
internal sealed class ProgressBar(CompressionCmdlet cmdlet, string item, int activityId = 0x7C2) : IDisposable
{
    private const int FirstDelayMilliseconds = 500;
    private const int RedrawMilliseconds = 250;

    private readonly int _thread = Environment.CurrentManagedThreadId;
    private int _due = Environment.TickCount + FirstDelayMilliseconds;
    private ProgressRecord? _record;

    /// <summary>Whether it is time to draw. Only the pipeline's own thread may.</summary>
    public bool IsDue => Environment.TickCount - _due >= 0 && Environment.CurrentManagedThreadId == _thread;

    public void Show(long done, long total)
    {
        _record ??= new(activityId, cmdlet.MyInvocation.MyCommand.Name, item);
        _record.PercentComplete = (int)Math.Min(100, 100.0 * done / Math.Max(1, total));
        _due = Environment.TickCount + RedrawMilliseconds;
        cmdlet.WriteProgress(_record);
    }

    public void Dispose()
    {
        if (_record is { } shown && !cmdlet.Stopping && Environment.CurrentManagedThreadId == _thread)
        {
            _record = null;
            cmdlet.WriteProgress(new(shown.ActivityId, shown.Activity, item) { RecordType = ProgressRecordType.Completed });
        }
    }
}
