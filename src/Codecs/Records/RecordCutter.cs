namespace TextCompression.Codecs.Records;

/// <summary>What follows a piece of text.</summary>
internal enum Ahead
{
    More,

    /// <summary>A block that is passed over, which starts and ends between records.</summary>
    Gap,

    End,
}

/// <summary>
/// Finds the records in a text that comes in pieces, which may end anywhere but inside a character or a line break.
/// It keeps only the record that is open, and not even that once it is too long.
/// </summary>
internal abstract class RecordCutter(int maxBytes) : IDisposable
{
    private ByteBuffer _text = new();
    private LineCounter _lines = new(1);
    private long _firstLine = 1;
    private List<RecordSpan> _spans = RecordBatch.NewSpans();

    /// <summary>Where the open record started, if its text has been dropped.</summary>
    private long? _droppedFrom;

    /// <summary>How far the text has been scanned.</summary>
    protected int Position { get; set; }

    /// <summary>Where the open record starts; -1 between records.</summary>
    protected int Start { get; set; } = -1;

    /// <summary>Whether the open record is still there from its start.</summary>
    protected bool HasOpenText => _droppedFrom is null;

    /// <summary>Whether the open record is of any use.</summary>
    protected virtual bool KeepsOpenText => true;

    /// <summary>Both texts in one of the buffers. The other is disposed.</summary>
    public static ByteBuffer Joined(ByteBuffer first, ByteBuffer second)
    {
        (ByteBuffer kept, ByteBuffer spent) = first.Length == 0 ? (second, first) : (first, second);
        kept.Write(spent.Span);
        spent.Dispose();
        return kept;
    }

    /// <summary>The records that end in a piece, which this takes over.</summary>
    public RecordBatch Cut(ByteBuffer piece, Ahead ahead)
    {
        ByteBuffer text = _text = Joined(_text, piece);
        Scan(text.Span, ahead);
        if (Start >= 0 && (!KeepsOpenText || !HasOpenText || Position - Start > maxBytes))
        {
            (_droppedFrom, Start) = (_droppedFrom ?? LineAt(Start), Position);
        }

        int done = Start >= 0 ? Start : Position;
        if (done == 0 && _spans.Count == 0)
        {
            return new(new(), _firstLine, []);
        }

        RecordBatch batch = new(text, _firstLine, _spans);
        _firstLine = LineAt(done);
        (_text, _spans, _lines) = (new(), RecordBatch.NewSpans(), new(_firstLine));
        _text.Write(text.Span[done..]);
        text.Truncate(done);
        (Position, Start) = (Position - done, Math.Min(Start, 0));
        return batch;
    }

    /// <summary>Counts the lines of a <see cref="Ahead.Gap"/>.</summary>
    public void PassOver(long lines) => _lines = new(_firstLine += lines);

    public void Dispose() => _text.Dispose();

    /// <summary>Goes on from <see cref="Position"/>. Unless more follows, it leaves no record open.</summary>
    protected abstract void Scan(ReadOnlySpan<byte> text, Ahead ahead);

    /// <summary>Ends the open record, and says whether it is short enough to use. If not, that has been reported.</summary>
    protected bool Close(int end, out int start)
    {
        start = Start;
        bool fits = HasOpenText && end - start <= maxBytes;
        if (!fits && KeepsOpenText)
        {
            long first = _droppedFrom ?? LineAt(start), last = LineAt(end);
            string extent = last > first ? $", up to line {last}," : "";
            string message = $"The record{extent} has more than {maxBytes:N0} bytes. Raise -MaxLineBytes to read it.";
            Report(new(first, message, CompressionError.LimitExceeded));
        }

        (Start, _droppedFrom) = (-1, null);
        return fits;
    }

    protected void Add(int start, int end, IRecordParser? parser) => _spans.Add(new(start, end, parser));

    protected void Report(RecordProblem problem) => _spans.Add(new(0, 0, Problem: problem));

    protected void ReportMalformed(int position, string message) =>
        Report(new(LineAt(position), message, CompressionError.MalformedRecord));

    protected long LineAt(int position) => _lines.At(_text.Span, position);
}
