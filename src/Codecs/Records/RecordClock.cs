using System.Runtime.CompilerServices;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Records;

/// <summary>Keeps the records of one text whose first stamp lies within a window. One without a stamp has no time.</summary>
internal sealed class RecordClock(TextSource source, TimeQuery query)
{
    private readonly LogCalendar _calendar = RecordTimer.CalendarOf(source, query);
    private bool _hasRecord;
    private bool _hasStamp;

    /// <summary>Null under a format, since the notes were made without it.</summary>
    public BlockPlan[]? Plan(IReadOnlyList<IndexedBlock> blocks) =>
        query.Format is null ? TimePlanner.Plan(blocks, query, _calendar) : null;

    public void PassOver(IndexEntry block)
    {
        _calendar.Learn(block.Notes.Times()?.Facts ?? LogFacts.None);
        _hasStamp = true;
    }

    /// <summary>Drops the other records from a batch. It throws rather than guess.</summary>
    public void Sift(RecordBatch batch)
    {
        _calendar.Touch(source.Settings.LastWriteUtc());
        batch.Keep(
            span => span.Problem is not null || IsInWindow(batch.Text.Span[span.Start..span.End], span.Parser is not null));
    }

    public void Finish()
    {
        if (_hasRecord && !_hasStamp)
        {
            throw RecordTimer.NoStamp(query);
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool IsInWindow(ReadOnlySpan<byte> text, bool isRecord)
    {
        _hasRecord |= isRecord;
        for (int start = 0, end; start < text.Length; start = Utf8Lines.After(text, end))
        {
            ReadOnlySpan<byte> content = text[start..(end = Utf8Lines.EndOf(text, start))];
            LogLine line = LogLine.Read(content, query.Format);
            _calendar.Learn(line.Facts);
            if (isRecord && line.Stamp.Exists)
            {
                _hasStamp = true;
                return query.Window.Contains(_calendar.TimeOf(line.Stamp) ?? throw RecordTimer.Ambiguous(line.Stamp, content));
            }
        }

        return false;
    }
}
