using System.Runtime.CompilerServices;
using System.Text;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Lines;

/// <summary>Gives each line of a text the time of its record, and marks those that lie within a window.</summary>
internal sealed class RecordTimer
{
    private const int LongestQuote = 60;

    private readonly TextSource _source;
    private readonly TimeQuery _query;
    private readonly LogCalendar _calendar;

    /// <summary>The time of the current record; null in none, and in one that the window leaves out.</summary>
    private DateTime? _time;
    private bool _hasStamp;
    private bool _hasContent;

    public RecordTimer(TextSource source, TimeQuery query)
    {
        (_source, _query, _calendar) = (source, query, CalendarOf(source, query));
    }

    private enum Closing
    {
        Found,
        Never,
        NotYet,
    }

    public static LogCalendar CalendarOf(TextSource source, TimeQuery query) =>
        new(source.Settings.LastWriteUtc(), query.Zone, source.Origin is { } origin ? () => Survey(origin.Unheard()) : null);

    public static CompressionException NoStamp(TimeQuery query) => new(CompressionError.TimeNotFound, query.Format is { } format
        ? $"No line has a time stamp that fits -TimeFormat '{format.Text}'."
        : "No line has a time stamp of a known kind. If it has stamps, give their format, "
            + "as in -TimeFormat 'yyyy-MM-dd HH:mm:ss'.");

    /// <summary>The chunks, with their <see cref="Chunk.Records"/>. It throws at a fault, and rather than guess.</summary>
    public IEnumerable<Chunk> Chunks(BlockChoice choice)
    {
        // The notes were made without the format, so under one they say nothing.
        UntilFault<Chunk> chunks = new(_source.Chunks(_query.Format is not null
            ? BlockChoice.All
            : choice with { Planner = blocks => TimePlanner.Plan(blocks, _query, _calendar) }));
        ByteBuffer open = new();
        foreach (Chunk chunk in chunks.Items())
        {
            if (chunk.Skipped is { } block)
            {
                if (open.Length > 0)
                {
                    yield return Time(open, mayGoOn: false, out open);
                }

                PassOver(chunk, block);
                yield return chunk;
            }
            else
            {
                _calendar.Touch(_source.Settings.LastWriteUtc());
                yield return Time(Joined(open, chunk.Text), mayGoOn: !chunk.IsLast, out open);
            }
        }

        if (open.Length > 0)
        {
            yield return Time(open, mayGoOn: false, out _);
        }

        chunks.Fault?.Throw();
        if (_hasContent && !_hasStamp)
        {
            throw NoStamp(_query);
        }
    }

    private static ByteBuffer Joined(ByteBuffer first, ByteBuffer second)
    {
        if (first.Length == 0)
        {
            return second;
        }

        first.Write(second.Span);
        second.Dispose();
        return first;
    }

    private static LogFacts FactsOf(Chunk chunk)
    {
        using (chunk)
        {
            LogFacts facts = chunk.Skipped?.Notes.Times()?.Facts ?? LogFacts.None;
            ReadOnlySpan<byte> text = chunk.Text.Span;
            for (int start = 0, end; start < text.Length; start = Utf8Lines.After(text, end))
            {
                end = Utf8Lines.EndOf(text, start);
                facts |= LogLine.Read(text[start..end]).Facts;
            }

            return facts;
        }
    }

    public static CompressionException Ambiguous(Stamp stamp, ReadOnlySpan<byte> line)
    {
        string text = Encoding.UTF8.GetString(line[..Math.Min(line.Length, LongestQuote)].ToArray());
        string quote = line.Length > LongestQuote ? text + "…" : text;
        return new(CompressionError.AmbiguousTime, stamp.Form == DateForm.EitherOrder
            ? $"Day and month cannot be told apart in '{quote}', and the other stamps do not settle it. "
                + "Give their format, as in -TimeFormat 'MM/dd/yyyy HH:mm:ss' or 'dd/MM/yyyy HH:mm:ss'."
            : $"Year, month and day cannot be told apart in '{quote}'. "
                + "Give their format, as in -TimeFormat 'yy/MM/dd HH:mm:ss'.");
    }

    // A fault is left for the reading proper, which reports it after the lines before it.
    private static LogFacts Survey(TextOrigin origin) =>
        new UntilFault<Chunk>(origin.Read(text => text.Chunks(new() { Planner = TimePlanner.PlanSurvey })))
            .Items()
            .Aggregate(LogFacts.None, (facts, chunk) => facts | FactsOf(chunk));

    private void PassOver(Chunk chunk, IndexEntry block)
    {
        if (chunk.LongLine is { } start)
        {
            // The stamp of a CMTrace record comes at its end, so nothing shows that the line lies outside the window.
            LogLine line = LogLine.Read(start, _query.Format);
            Learn(line, start);
            chunk.Records = _time is null && _hasStamp && line.Role != LineRole.Opens ? [] : null;
        }
        else
        {
            _calendar.Learn(block.Notes.Times()?.Facts ?? LogFacts.None);
            (_time, _hasStamp) = (null, true);
        }
    }

    /// <param name="lines">The lines, which the chunk takes over.</param>
    /// <param name="mayGoOn">Whether more may follow directly.</param>
    /// <param name="open">The last of them, if they must wait for the stamp that closes their record.</param>
    [MethodImpl(Hot.Loop)]
    private Chunk Time(ByteBuffer lines, bool mayGoOn, out ByteBuffer open)
    {
        open = new();
        ReadOnlySpan<byte> text = lines.Span;
        List<TimedLines> records = [];
        for (int start = 0, next; start < text.Length; start = next)
        {
            int end = Utf8Lines.EndOf(text, start);
            next = Utf8Lines.After(text, end);
            ReadOnlySpan<byte> content = text[start..end];
            LogLine line = LogLine.Read(content, _query.Format);
            if (line.Role == LineRole.Opens && FindClosing(text, ref next, ref line) == Closing.NotYet && mayGoOn)
            {
                open.Write(text[start..]);
                lines.Truncate(start);
                break;
            }

            Learn(line, content);
            if (_time is { } time)
            {
                records.Add(new(start, next, time));
            }
        }

        return new(lines) { Records = records, IsLast = !mayGoOn };
    }

    [MethodImpl(Hot.Inline)]
    private void Learn(in LogLine line, ReadOnlySpan<byte> content)
    {
        _calendar.Learn(line.Facts);
        _hasContent |= line.Role != LineRole.Header && !content.IsEmpty;
        if (line.Stamp.Exists)
        {
            DateTime time = _calendar.TimeOf(line.Stamp) ?? throw Ambiguous(line.Stamp, content);
            (_time, _hasStamp) = (_query.Window.Contains(time) ? time : null, true);
        }
        else if (line.Role == LineRole.Header)
        {
            _time = null;
        }
    }

    /// <summary>Looks for the line that closes an open record. If it is found, all up to there counts as that one line.</summary>
    private Closing FindClosing(ReadOnlySpan<byte> text, ref int next, ref LogLine line)
    {
        LogFacts facts = LogFacts.None;
        for (int start = next, count = 0; count < CMTrace.LongestRecordLines; count++)
        {
            if (start == text.Length)
            {
                return Closing.NotYet;
            }

            int end = Utf8Lines.EndOf(text, start);
            LogLine later = LogLine.Read(text[start..end], _query.Format);
            bool opensAnother = later.Role == LineRole.Opens || text[start..end].StartsWith(CMTrace.Opening);
            (start, facts) = (Utf8Lines.After(text, end), facts.Then(later.Facts));
            if (opensAnother)
            {
                break;
            }

            if (later.Role == LineRole.Closes)
            {
                (next, line) = (start, later with { Facts = facts });
                return Closing.Found;
            }
        }

        return Closing.Never;
    }
}
