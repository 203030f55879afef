using System.Collections.Concurrent;

namespace TextCompression.Codecs.Records;

/// <summary>Turns the text of a record into an object. Several threads call it at once.</summary>
internal interface IRecordParser
{
    /// <summary>How many properties an object gets, however short its record is.</summary>
    int LeastProperties { get; }

    /// <summary>
    /// Adds the object, if the record has one. It throws MalformedRecord or LimitExceeded for that record alone.
    /// </summary>
    void Parse(ReadOnlySpan<byte> record, ParsedRecords output);
}

/// <summary>A place in a batch: a record, a problem, or with neither a line that only says something about time.</summary>
internal readonly record struct RecordSpan(int Start, int End, IRecordParser? Parser = null, RecordProblem? Problem = null);

/// <summary>Whole records in UTF-8, and where they are. Whoever takes it disposes it.</summary>
internal sealed record RecordBatch(ByteBuffer Text, long FirstLine, List<RecordSpan> Spans) : IDisposable
{
    private const int MostSpareLists = 24, LongestSpareList = 16 << 10;

    /// <summary>A list of short rows is a large object, and making one for each batch starts full collections.</summary>
    private static readonly ConcurrentQueue<List<RecordSpan>> SpareLists = new();

    public static List<RecordSpan> NewSpans() => SpareLists.TryDequeue(out List<RecordSpan>? spare) ? spare : [];

    /// <summary>Drops the spans that fail a test, which sees them in order.</summary>
    public void Keep(Func<RecordSpan, bool> test)
    {
        int kept = 0;
        for (int index = 0; index < Spans.Count; index++)
        {
            Spans[kept] = Spans[index];
            kept += test(Spans[kept]) ? 1 : 0;
        }

        Spans.RemoveRange(kept, Spans.Count - kept);
    }

    /// <summary>To be called once, since the list goes to another batch.</summary>
    public void Dispose()
    {
        Text.Dispose();
        Spans.Clear();
        if (Spans.Capacity is > 0 and <= LongestSpareList && SpareLists.Count < MostSpareLists)
        {
            SpareLists.Enqueue(Spans);
        }
    }
}

/// <summary>Tells the line of a place in a text. It is quick where the places rise.</summary>
internal struct LineCounter(long firstLine)
{
    private int _position;
    private long _breaks;

    public long At(ReadOnlySpan<byte> text, int position)
    {
        (_position, _breaks) = position < _position ? (0, 0) : (_position, _breaks);
        _breaks += LineBreaks.Count(text[_position..position], CodeUnit.Byte);
        _position = position;
        return firstLine + _breaks;
    }
}
