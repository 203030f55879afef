using System.Runtime.CompilerServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Records;

/// <summary>
/// Reads the records of texts as objects. The caller's thread finds the records and drops most that are not wanted. Other
/// threads make the objects, except those of whole rows, which are made by whoever takes the report.
/// </summary>
internal sealed class RecordReader(RecordQuery query, IObjectMaker maker) : ITextReporter
{
    /// <summary>One thread passes the objects on, and more than these would only wait for it.</summary>
    private const int MostThreads = 4;

    /// <summary>
    /// The text that one job takes. Its objects are some thirty times larger, and those that a collection finds waiting are
    /// copied.
    /// </summary>
    private const int JobBytes = 16 << 10;

    /// <summary>What an object and each of its properties count for in that, however short their text is.</summary>
    private const int BytesForObject = 16, BytesForProperty = 4;

    private readonly RecordPattern? _pattern = query.Search is { } search ? new(search) : null;

    public bool SkipsBlocks => _pattern?.Sieve is not null;

    /// <summary>The objects in order, with <see cref="RecordProblem"/>s. A fault is thrown after those before it.</summary>
    /// <param name="source">A text that <see cref="TextSettings.CutsLongLines"/>. Its longest line is the longest record.</param>
    public IEnumerable<List<object?>> Read(TextSource source) =>
        Reports(source).OfType<RecordReport>().Select(report => report.Items.ToList());

    /// <inheritdoc cref="Read"/>
    public IEnumerable<TextReport> Reports(TextSource source)
    {
        ReaderSettings settings = source.Settings.Reader;
        using RecordFinder finder = new(query, maker, source.Settings.MaxLineBytes);
        UntilFault<RecordBatch> batches = new(Batches(source, finder));
        using OrderedPipeline<ParsedRecords> pipeline = new(Math.Min(settings.Threads, MostThreads), settings.Cancellation);
        foreach (RecordBatch batch in batches.Items())
        {
            if (_pattern is null && query.Properties.IsAll && !finder.HasFoundJson)
            {
                yield return new RecordReport(source.Entry, MadeOnDemand(batch));
                continue;
            }

            for (int next = 0, count = batch.Spans.Count; next < count;)
            {
                (int first, int end) = (next, next = EndOfJob(batch.Spans, next));
                pipeline.Add(cancellation => Parse(batch, first, end, cancellation), isLast: first == 0 && end == count);
                while (pipeline.IsFull || pipeline.HasResult)
                {
                    using ParsedRecords parsed = pipeline.Take();
                    yield return new RecordReport(source.Entry, parsed.Items);
                }
            }
        }

        while (!pipeline.IsEmpty)
        {
            using ParsedRecords parsed = pipeline.Take();
            yield return new RecordReport(source.Entry, parsed.Items);
        }

        batches.Fault?.Throw();
        yield return new RecordsEnd(source.Entry, finder.HasFoundJson);
    }

    /// <summary>Objects that wait are copied by each collection, which for rows costs more than other threads save.</summary>
    private IEnumerable<object?> MadeOnDemand(RecordBatch batch)
    {
        using ParsedRecords output = new(batch, endsBatch: true);
        foreach (RecordSpan span in batch.Spans)
        {
            ParseOne(batch, span, output);
            foreach (object? item in output.Items)
            {
                yield return item;
            }

            output.Items.Clear();
        }
    }

    private static int EndOfJob(List<RecordSpan> spans, int next)
    {
        for (long bytes = 0; next < spans.Count && bytes < JobBytes; next++)
        {
            RecordSpan span = spans[next];
            bytes += span.End - span.Start + BytesForObject + (BytesForProperty * (span.Parser?.LeastProperties ?? 0));
        }

        return next;
    }

    private IEnumerable<RecordBatch> Batches(TextSource source, RecordFinder finder)
    {
        RecordClock? clock = query.Times is { } times ? new(source, times) : null;
        UntilFault<Chunk> chunks = new(source.Chunks(ChoiceFor(source, clock)));
        bool hasText = false;
        foreach (Chunk chunk in chunks.Items())
        {
            hasText = true;
            if (Sifted(finder.Add(chunk), clock) is { } batch)
            {
                yield return batch;
            }

            if (chunk.Skipped is { } block)
            {
                clock?.PassOver(block);
            }
        }

        // A record that a fault cuts is dropped, since it could pass for a true one.
        if (hasText && Sifted(finder.Finish(chunks.Fault is null ? Ahead.End : Ahead.More), clock) is { } last)
        {
            yield return last;
        }

        chunks.Fault?.Throw();
        clock?.Finish();
    }

    // The notes of an entry's blocks may describe other entries too.
    private BlockChoice ChoiceFor(TextSource source, RecordClock? clock) =>
        (_pattern?.Sieve is not null || clock is not null) && source.Entry is null && SkipPlanner.CanSkip(query)
            ? new() { Sieve = _pattern?.Sieve, Planner = blocks => SkipPlanner.Plan(blocks, clock?.Plan(blocks), query.IsJson) }
            : BlockChoice.All;

    /// <summary>Null where nothing is left of it.</summary>
    private RecordBatch? Sifted(RecordBatch? batch, RecordClock? clock)
    {
        if (batch is null)
        {
            return null;
        }

        clock?.Sift(batch);
        _pattern?.Sift(batch);
        if (batch.Spans.Count > 0)
        {
            return batch;
        }

        batch.Dispose();
        return null;
    }

    [MethodImpl(Hot.Loop)]
    private ParsedRecords Parse(RecordBatch batch, int first, int end, CancellationToken cancellation)
    {
        ParsedRecords output = new(batch, endsBatch: end == batch.Spans.Count);
        for (int index = first; index < end; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            ParseOne(batch, batch.Spans[index], output);
        }

        return output;
    }

    [MethodImpl(Hot.Loop)]
    private void ParseOne(RecordBatch batch, RecordSpan span, ParsedRecords output)
    {
        output.Current = span;
        try
        {
            if (span.Problem is { } problem)
            {
                output.Items.Add(problem);
            }
            else if (span.Parser is { } parser && _pattern?.Matches(batch.Text, span) != false)
            {
                parser.Parse(batch.Text.Span[span.Start..span.End], output);
            }
        }
        catch (CompressionException failure)
        {
            output.Report(failure.Message, failure.Error);
        }
    }
}
