using System.Collections.Concurrent;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// Reads one file on another thread, a few reports ahead of the thread that takes them. Files are thus read side by
/// side and reported in order, and the taker stays free to stop while a pattern runs, which nothing can interrupt.
/// </summary>
internal sealed class BackgroundReading : IDisposable
{
    private const int ReportsAhead = 4;

    /// <summary>Time enough for a read that is under way to let go of the file.</summary>
    private const int StopMilliseconds = 50;

    private readonly BlockingCollection<TextReport> _reports = new(ReportsAhead);
    private readonly TaskCompletionSource<bool> _turn = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly Stream _stream;
    private readonly ITextReporter _reporter;
    private readonly Task _work;
    private string? _entry;
    private long _position;

    /// <param name="crew">Runs it, once the readings before it have started.</param>
    /// <param name="reporter">What to make of each text.</param>
    /// <param name="stream">The data, which is closed as soon as it has been read.</param>
    /// <param name="detect">Tells its format, or null for plain text.</param>
    /// <param name="settings">How to read it. Warnings become reports, and disposing takes the place of cancellation.</param>
    public BackgroundReading(
        Crew crew, ITextReporter reporter, Stream stream, Func<SourceBuffer, StandardFormat?> detect, TextSettings settings)
    {
        (_stream, _reporter) = (stream, reporter);
        Length = stream.CanSeek ? stream.Length : 0;
        ReaderSettings reading = settings.Reader with
        {
            Warn = message => Report(new(_entry) { Warning = message }),
            Cancellation = _stop.Token,
        };
        settings = settings with { Reader = reading, OnLongLine = failure => Report(new(_entry) { Failure = failure }) };
        _work = crew.Run(() => Run(detect, settings));
    }

    public long Length { get; }

    /// <summary>How far the data has been read.</summary>
    public long Position => Volatile.Read(ref _position);

    /// <summary>Whether every report has been made.</summary>
    public bool HasEnded => _reports.IsAddingCompleted;

    /// <summary>Whether every report has been taken.</summary>
    public bool IsDone => _reports.IsCompleted;

    /// <summary>The next report, if one comes within the time.</summary>
    public TextReport? TryTake(int milliseconds, CancellationToken cancellation)
    {
        _turn.TrySetResult(true);
        return _reports.TryTake(out TextReport? report, milliseconds, cancellation) ? report : null;
    }

    public void Dispose()
    {
        bool wasDone = _reports.IsAddingCompleted;
        _stop.Cancel();
        _stream.Dispose();
        if (wasDone || _work.Wait(StopMilliseconds))
        {
            _work.Wait();
            _reports.Dispose();
            _stop.Dispose();
        }
    }

    private void Run(Func<SourceBuffer, StandardFormat?> detect, TextSettings settings)
    {
        Attempt(() =>
        {
            using Stream stream = _stream;
            using SourceBuffer source = new(stream);
            StandardFormat? format = detect(source);

            // Many blocks keep every core busy by themselves, so a second such file would add only memory.
            // Blocks that are only sifted do not, and neither does the look at the first one.
            bool waitsForTurn = format is TczFormat && BlockHeader.Peek(source, out _) is { Offset: not null } first
                && (!_reporter.SkipsBlocks || first.NotesLength == 0);
            foreach (TextSource text in TextSource.In(source, format, settings))
            {
                if (waitsForTurn)
                {
                    _turn.Task.Wait(_stop.Token);
                }

                _stop.Token.ThrowIfCancellationRequested();
                _entry = text.Entry;
                Attempt(() => Read(text, source));
                _entry = null;
            }
        });
        _reports.CompleteAdding();
    }

    private void Read(TextSource text, SourceBuffer source)
    {
        foreach (TextReport report in _reporter.Reports(text))
        {
            Volatile.Write(ref _position, source.Position);
            if (!report.IsEmpty)
            {
                Report(report);
            }
        }
    }

    // Every kind of exception is passed on, since only the taker can tell a bad item from a bug.
    private void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure)
        {
            Report(new(_entry) { Failure = failure });
        }
    }

    private void Report(TextReport report)
    {
        try
        {
            _reports.Add(report, _stop.Token);
        }
        catch (OperationCanceledException)
        {
            // No one is listening any more, and the reading stops at its next chunk.
        }
    }
}
