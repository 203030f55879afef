using System.Runtime.ExceptionServices;
using System.Text;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Lines;

/// <summary>The ways to read a text. Each gives what can be read before a fault, and then throws.</summary>
internal static class LineReader
{
    /// <summary>For a second reading, which passes over what the first one does and leaves the telling to that.</summary>
    public static TextOrigin Unheard(this TextOrigin origin) =>
        origin.Quietly() is var quiet && quiet.Settings.OnLongLine is null
            ? quiet
            : quiet with { Settings = quiet.Settings with { OnLongLine = _ => { } } };

    /// <summary>The lines after the first <paramref name="skip"/>.</summary>
    public static IEnumerable<string> Lines(this TextSource source, long skip = 0)
    {
        (ChunkReader reader, long left) = skip == 0 ? (source.Open(), 0) : source.OpenSkipping(skip);
        long linesBefore = skip - left;
        foreach (Chunk next in reader.Chunks())
        {
            using Chunk chunk = next;
            int passed = linesBefore >= skip ? 0 : (int)Math.Min(skip - linesBefore, chunk.LineCount);
            linesBefore += passed;
            if (chunk.LongLine is not null && passed == 0)
            {
                chunk.ReportLongLine(source.Settings, ++linesBefore);
            }

            ByteBuffer text = chunk.Text;
            int position = linesBefore < skip ? text.Length : Utf8Lines.Skip(text.Span, 0, passed);
            for (; position < text.Length; linesBefore++)
            {
                yield return Utf8Lines.Read(text, ref position);
            }
        }
    }

    /// <summary>The lines of the records that a query asks for.</summary>
    public static IEnumerable<TimedLine> Lines(this TextSource source, TimeQuery query)
    {
        long linesBefore = 0;
        foreach (Chunk next in new RecordTimer(source, query).Chunks(BlockChoice.All))
        {
            using Chunk chunk = next;
            chunk.ReportLongLine(source.Settings, linesBefore + 1);
            int position = 0;
            foreach (TimedLines record in chunk.Records ?? [])
            {
                linesBefore += position == record.Start ? 0 : Utf8Lines.Count(chunk.Text.Span[position..record.Start]);
                for (position = record.Start; position < record.End;)
                {
                    if (++linesBefore < query.FromLine)
                    {
                        position = Utf8Lines.Skip(chunk.Text.Span, position, 1);
                        continue;
                    }

                    yield return new(linesBefore, record.Time, Utf8Lines.Read(chunk.Text, ref position));
                }
            }

            linesBefore += chunk.Skipped?.LineCount ?? Utf8Lines.Count(chunk.Text.Span[position..]);
        }
    }

    /// <summary>The lines in a batch for each chunk, so that a text which has no more for now gives an empty one.</summary>
    /// <param name="source">The text.</param>
    /// <param name="query">The records to keep, if time plays a part.</param>
    public static IEnumerable<List<string>> Batches(this TextSource source, TimeQuery? query)
    {
        BlockChoice all = BlockChoice.All;
        foreach (Chunk next in query is null ? source.Chunks(all) : new RecordTimer(source, query).Chunks(all))
        {
            using Chunk chunk = next;
            chunk.ReportLongLine(source.Settings, number: null);
            List<string> lines = [];
            foreach (TimedLines record in chunk.Records ?? [new(0, chunk.Text.Length, default)])
            {
                for (int position = record.Start; position < record.End;)
                {
                    lines.Add(Utf8Lines.Read(chunk.Text, ref position));
                }
            }

            yield return lines;
        }
    }

    public static void KeepLast(this Queue<string> kept, string line, int count)
    {
        kept.Enqueue(line);
        if (kept.Count > count)
        {
            kept.Dequeue();
        }
    }

    /// <summary>The last <paramref name="count"/> of some lines.</summary>
    public static IEnumerable<string> Tail(this IEnumerable<string> lines, int count)
    {
        UntilFault<string> readable = new(lines);
        Queue<string> kept = new();
        foreach (string line in readable.Items())
        {
            kept.KeepLast(line, count);
        }

        while (kept.Count > 0)
        {
            yield return kept.Dequeue();
        }

        readable.Fault?.Throw();
    }

    /// <summary>The last <paramref name="count"/> lines.</summary>
    public static IEnumerable<string> Tail(this TextSource source, int count)
    {
        ChunkReader reader = source.OpenTail(count);
        (Queue<Chunk> kept, long surplus, ExceptionDispatchInfo? fault) = Last(reader.Chunks(), count);
        if (reader.IsAstray && source.Origin is { } origin)
        {
            (kept, surplus, fault) = Last(origin.Unheard().Read(text => text.Open().Chunks()), count);
        }

        for (; kept.Count > 0; surplus = 0)
        {
            using Chunk chunk = kept.Dequeue();
            chunk.ReportLongLine(source.Settings, number: null);
            for (int position = Utf8Lines.Skip(chunk.Text.Span, 0, (int)surplus); position < chunk.Text.Length;)
            {
                yield return Utf8Lines.Read(chunk.Text, ref position);
            }
        }

        fault?.Throw();
    }

    /// <summary>The text as one string with its line breaks, or nothing where it is empty.</summary>
    public static IEnumerable<string> Whole(this TextSource source)
    {
        // As bytes the text takes half the memory, until it is known to fit its limit.
        Queue<byte[]> parts = new();
        UntilFault<Chunk> chunks = new(source.OpenWhole().Chunks());
        foreach (Chunk next in chunks.Items())
        {
            using Chunk chunk = next;
            parts.Enqueue(chunk.Text.ToArray());
        }

        // The start of a text that is too large is of no use to anyone.
        if (parts.Count > 0
            && chunks.Fault?.SourceException is not CompressionException { Error: CompressionError.LimitExceeded })
        {
            string[] texts = new string[parts.Count];
            for (int index = 0; index < texts.Length; index++)
            {
                texts[index] = Encoding.UTF8.GetString(parts.Dequeue());
            }

            yield return string.Concat(texts);
        }

        chunks.Fault?.Throw();
    }

    /// <summary>The chunks that hold the last lines, and how many lines of the first come before those.</summary>
    private static (Queue<Chunk> Kept, long Surplus, ExceptionDispatchInfo? Fault) Last(IEnumerable<Chunk> chunks, int count)
    {
        UntilFault<Chunk> readable = new(chunks);
        Queue<Chunk> kept = new();
        long surplus = -count;
        foreach (Chunk chunk in readable.Items())
        {
            kept.Enqueue(chunk);
            for (surplus += chunk.LineCount; kept.Count > 0 && surplus >= kept.Peek().LineCount; kept.Dequeue().Dispose())
            {
                surplus -= kept.Peek().LineCount;
            }
        }

        return (kept, surplus, readable.Fault);
    }
}
