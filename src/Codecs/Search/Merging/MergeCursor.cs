using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Search.Merging;

/// <summary>The next line of one text in a merge. It can close the text at any line, and go on from there later.</summary>
/// <param name="read">Opens the text, and gives its lines from at least the one with this number on.</param>
/// <param name="backlog">Holds what is read ahead.</param>
internal sealed class MergeCursor(Func<long, IEnumerable<MergedLine>> read, Backlog backlog) : IDisposable
{
    private IEnumerator<MergedLine>? _open;
    private TimedLine? _lastRead;
    private bool _hasEnded;

    public MergedLine Current { get; private set; }

    public bool IsOpen => _open is not null;

    /// <summary>What ended the text early. It may lie beyond lines that are still to come.</summary>
    public Exception? Fault { get; private set; }

    /// <param name="mayStayOpen">Whether the text may be left open, should it have to be opened.</param>
    public bool MoveNext(bool mayStayOpen)
    {
        MergedLine? next = backlog.Take();
        if (next is null)
        {
            bool mustClose = !IsOpen && !mayStayOpen;
            next = Read();
            if (mustClose)
            {
                backlog.Fill(Read);
                Dispose();
            }
        }

        Current = next.GetValueOrDefault();
        return next is not null;
    }

    public void Dispose()
    {
        _open?.Dispose();
        _open = null;
    }

    // Every kind of failure is kept, since only the cmdlet can tell a bad item from a bug.
    private MergedLine? Read()
    {
        try
        {
            if (!_hasEnded && (_open ?? Open()) is { } lines && lines.MoveNext())
            {
                _lastRead = lines.Current.Line;
                return lines.Current;
            }
        }
        catch (Exception failure)
        {
            Fault = failure;
        }

        _hasEnded = true;
        Dispose();
        return null;
    }

    /// <summary>The line that was read last is read again, to make sure that the name still leads to the same text.</summary>
    private IEnumerator<MergedLine> Open()
    {
        long number = _lastRead?.Number ?? 1;
        _open = read(number).SkipWhile(line => line.Line.Number < number).GetEnumerator();
        return _lastRead is null || (_open.MoveNext() && _open.Current.Line == _lastRead) ? _open : throw TextOrigin.Changed();
    }
}
