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
    private int _record;

    public ByteBuffer Text => text;

    /// <summary>The block that stands here unread, in which case the text is empty.</summary>
    public IndexEntry? Skipped { get; init; }

    /// <summary>The lines that are chosen by their time, in order; null where time plays no part.</summary>
    public List<TimedLines>? Records { get; init; }

    /// <summary>Whether it is known that no text follows directly.</summary>
    public bool IsLast { get; init; }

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
