using System.Runtime.ExceptionServices;
using System.Text;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Lines;

/// <summary>The ways to read a text. Each gives what can be read before a fault, and then throws.</summary>
internal static class LineReader
{
    /// <summary>The lines after the first <paramref name="skip"/>.</summary>
    public static IEnumerable<string> Lines(this TextSource source, long skip = 0)
    {
        (ChunkReader opened, skip) = skip == 0 ? (source.Open(), 0) : source.OpenSkipping(skip);
        using ChunkReader reader = opened;
        while (reader.Read() is { } next)
        {
            using ByteBuffer chunk = next;
            int passed = skip == 0 ? 0 : (int)Math.Min(skip, Utf8Lines.Count(chunk.Span));
            skip -= passed;
            for (int position = skip > 0 ? chunk.Length : Utf8Lines.Skip(chunk.Span, 0, passed); position < chunk.Length;)
            {
                yield return Utf8Lines.Read(chunk, ref position);
            }
        }

        reader.Fault?.Throw();
    }

    /// <summary>The lines of the records that a query asks for.</summary>
    public static IEnumerable<TimedLine> Lines(this TextSource source, TimeQuery query)
    {
        long linesBefore = 0;
        foreach (Chunk next in new RecordTimer(source, query).Chunks(BlockChoice.All))
        {
            using Chunk chunk = next;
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

    /// <summary>The last <paramref name="count"/> of some lines.</summary>
    public static IEnumerable<string> Tail(this IEnumerable<string> lines, int count)
    {
        UntilFault<string> readable = new(lines);
        Queue<string> kept = new();
        foreach (string line in readable.Items())
        {
            kept.Enqueue(line);
            if (kept.Count > count)
            {
                kept.Dequeue();
            }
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
        Queue<(ByteBuffer Text, int Lines)> kept = new();
        long surplus = -count;
        ExceptionDispatchInfo? failure = ReadEach(source.OpenTail(count), chunk =>
        {
            int lines = Utf8Lines.Count(chunk.Span);
            kept.Enqueue((chunk, lines));
            for (surplus += lines; kept.Count > 0 && surplus >= kept.Peek().Lines; kept.Dequeue().Text.Dispose())
            {
                surplus -= kept.Peek().Lines;
            }
        });
        for (; kept.Count > 0; surplus = 0)
        {
            using ByteBuffer chunk = kept.Dequeue().Text;
            for (int position = Utf8Lines.Skip(chunk.Span, 0, (int)surplus); position < chunk.Length;)
            {
                yield return Utf8Lines.Read(chunk, ref position);
            }
        }

        failure?.Throw();
    }

    /// <summary>The text as one string with its line breaks, or nothing where it is empty.</summary>
    public static IEnumerable<string> Whole(this TextSource source)
    {
        // As bytes the text takes half the memory, until it is known to fit its limit.
        Queue<byte[]> parts = new();
        ExceptionDispatchInfo? failure = ReadEach(source.OpenWhole(), chunk =>
        {
            using (chunk)
            {
                parts.Enqueue(chunk.ToArray());
            }
        });

        // The start of a text that is too large is of no use to anyone.
        if (parts.Count > 0 && failure?.SourceException is not CompressionException { Error: CompressionError.LimitExceeded })
        {
            string[] texts = new string[parts.Count];
            for (int index = 0; index < texts.Length; index++)
            {
                texts[index] = Encoding.UTF8.GetString(parts.Dequeue());
            }

            yield return string.Concat(texts);
        }

        failure?.Throw();
    }

    private static ExceptionDispatchInfo? ReadEach(ChunkReader reader, Action<ByteBuffer> take)
    {
        using (reader)
        {
            while (reader.Read() is { } chunk)
            {
                take(chunk);
            }

            return reader.Fault;
        }
    }
}
