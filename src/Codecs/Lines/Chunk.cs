using System.Runtime.CompilerServices;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>One or more lines of a chunk, with their line breaks, and the time of their record.</summary>
/// <param name="Start">Where the first starts.</param>
/// <param name="End">Where the line after the last starts.</param>
/// <param name="Time">In UTC for an instant, and else of no kind.</param>
internal readonly record struct TimedLines(int Start, int End, DateTime Time);

/// <summary>Whole lines in UTF-8, or the place of a block that was passed over. Whoever takes it disposes it.</summary>
internal sealed class Chunk(ByteBuffer text) : IDisposable
{
    /// <summary>Enough of a line for its time stamp, and to know it by.</summary>
    private const int HeadBytes = 256;

    private int _record;
    private int? _lineCount;

    public ByteBuffer Text => text;

    /// <summary>The block that stands here unread, in which case the text is empty.</summary>
    public IndexEntry? Skipped { get; init; }

    /// <summary>The start of a line that is too long, where that one line is what was skipped.</summary>
    public byte[]? LongLine { get; private init; }

    /// <summary>The lines that are chosen by their time, in order; null where time plays no part.</summary>
    public List<TimedLines>? Records { get; set; }

    /// <summary>Ask only once the text is complete.</summary>
    public int LineCount => _lineCount ??= Skipped?.LineCount ?? Utf8Lines.Count(text.Span);

    /// <summary>Whether it is known that no text follows directly.</summary>
    public bool IsLast { get; init; }

    public static Chunk ForLongLine(ReadOnlySpan<byte> start) => new(new())
    {
        Skipped = new(StoredLength: 0, OriginalLength: 0, LineCount: 1, Notes: default),
        LongLine = start[..Utf8Lines.WholeCharacters(start[..Math.Min(start.Length, HeadBytes)])].ToArray(),
    };

    public static CompressionException LongLineFailure(TextSettings settings, long? number) => Failure.Limit(
        $"{(number is null ? "A line" : $"Line {number:N0}")} has more than {settings.MaxLineBytes:N0} bytes. "
        + "Raise -MaxLineBytes to read it.");

    /// <summary>If it stands for a line that is too long, and the line is not left out by its time, tells of that.</summary>
    /// <param name="settings">Those of its text.</param>
    /// <param name="number">That of its first line, if that is known.</param>
    public void ReportLongLine(TextSettings settings, long? number)
    {
        if (LongLine is not null && Records is not [])
        {
            settings.OnLongLine?.Invoke(LongLineFailure(settings, number));
        }
    }

    /// <summary>The time of the line that starts here, if it is among the records. Ask in rising order.</summary>
    [MethodImpl(Hot.Inline)]
    public DateTime? TimeAt(int start)
    {
        while (_record < Records?.Count && Records[_record].End <= start)
        {
            _record++;
        }

        return _record < Records?.Count && Records[_record].Start <= start ? Records[_record].Time : null;
    }

    public void Dispose() => text.Dispose();
}
