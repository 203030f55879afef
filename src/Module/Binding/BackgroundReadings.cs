using TextCompression.Codecs.Lines;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>Reads a cmdlet's items side by side, and hands on their reports in the order of the items.</summary>
internal sealed class BackgroundReadings : IDisposable
{
    /// <summary>Each may hold a window of history, so their number does not grow with the cores.</summary>
    private const int MostFilesAtOnce = 4;

    /// <summary>Most indexed files take no time, so a thread gets through several while another is at a slow one.</summary>
    private const int FilesPerThread = 4;
    private const int ProgressMilliseconds = 250;

    private readonly Queue<(CompressedInput Input, BackgroundReading Reading)> _running = new();
    private readonly TextInputCmdlet _cmdlet;
    private readonly ITextReporter _reporter;
    private readonly Action<CompressedInput, TextReport> _write;
    private readonly Crew _crew;
    private readonly int _mostAhead;

    public BackgroundReadings(TextInputCmdlet cmdlet, ITextReporter reporter, Action<CompressedInput, TextReport> write)
    {
        (_cmdlet, _reporter, _write) = (cmdlet, reporter, write);

        // One more than the threads, since a reading that is far enough ahead only waits.
        int filesAtOnce = Math.Min(cmdlet.Threads + 1, MostFilesAtOnce);
        _crew = new(filesAtOnce);
        _mostAhead = cmdlet.Threads == 1 ? 0 : filesAtOnce * FilesPerThread;
    }

    /// <summary>Whether the reports that are left are of no interest.</summary>
    public Func<bool>? HasAnswer { get; init; }

    public bool CutsLongLines { get; init; }

    public void Start(CompressedInput input)
    {
        (Stream stream, TextSettings settings) = _cmdlet.OpenText(input);
        settings = settings with { CutsLongLines = CutsLongLines, SeeksLines = false };
        _running.Enqueue((input, new(_crew, _reporter, stream, source => _cmdlet.DetectText(input, source), settings)));
    }

    /// <summary>Reports what has ended, and waits only where too many items are open.</summary>
    public void MakeRoom() => ReportUntil(_mostAhead);

    public void Finish() => ReportUntil(running: 0);

    public void Dispose()
    {
        while (_running.Count > 0)
        {
            _running.Dequeue().Reading.Dispose();
        }
    }

    private void ReportUntil(int running)
    {
        while (_running.Count > running || (_running.Count > 0 && _running.Peek().Reading.HasEnded))
        {
            (CompressedInput input, BackgroundReading next) = _running.Dequeue();
            using BackgroundReading reading = next;
            using ProgressBar bar = new(_cmdlet, input.Name);
            while (!reading.IsDone && HasAnswer?.Invoke() != true)
            {
                if (NextReport(reading) is { } report)
                {
                    _write(input, report);
                    HeapTrimmer.AfterBatch();
                }

                bar.Report(reading.Position, reading.Length);
            }
        }
    }

    private TextReport? NextReport(BackgroundReading reading)
    {
        try
        {
            return reading.TryTake(ProgressMilliseconds, _cmdlet.Cancellation);
        }
        catch (OperationCanceledException)
        {
            throw new PipelineStoppedException();
        }
    }
}
