using System.Runtime.CompilerServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Codecs.Records;

/// <summary>
/// Reads the records of texts as objects. The caller's thread finds the records and drops most that are not wanted, and other
/// threads make the objects, which is where the time goes.
/// </summary>
internal sealed class RecordReader(RecordQuery query, IObjectMaker maker)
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

    /// <summary>Whether the last text that was read to its end was JSON.</summary>
    public bool HasReadJson { get; private set; }

    /// <summary>The objects in order, with <see cref="RecordProblem"/>s. A fault is thrown after those before it.</summary>
    /// <param name="source">A text that <see cref="TextSettings.CutsLongLines"/>. Its longest line is the longest record.</param>
    public IEnumerable<List<object?>> Read(TextSource source)
    {
        ReaderSettings settings = source.Settings.Reader;
        UntilFault<RecordBatch> batches = new(Batches(source));
        using OrderedPipeline<ParsedRecords> pipeline = new(Math.Min(settings.Threads, MostThreads), settings.Cancellation);
        foreach (RecordBatch batch in batches.Items())
        {
            for (int next = 0; next < batch.Spans.Count;)
            {
                (int first, int end) = (next, next = EndOfJob(batch.Spans, next));
                pipeline.Add(
                    cancellation => Parse(batch, first, end, cancellation), isLast: first == 0 && end == batch.Spans.Count);
                while (pipeline.IsFull || pipeline.HasResult)
                {
                    using ParsedRecords parsed = pipeline.Take();
                    yield return parsed.Items;
                }
            }
        }

        while (!pipeline.IsEmpty)
        {
            using ParsedRecords parsed = pipeline.Take();
            yield return parsed.Items;
        }

        batches.Fault?.Throw();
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

    private IEnumerable<RecordBatch> Batches(TextSource source)
    {
        RecordClock? clock = query.Times is { } times ? new(source, times) : null;
        using RecordFinder finder = new(query, maker, source.Settings.MaxLineBytes);
        UntilFault<Chunk> chunks = new(source.Chunks(ChoiceFor(source, clock)));
        bool hasText = false;
        foreach (Chunk chunk in chunks.Items())
        {
            hasText = true;
            if (finder.Add(chunk) is { } batch)
            {
                yield return Sifted(batch, clock);
            }

            if (chunk.Skipped is { } block)
            {
                clock?.PassOver(block);
            }
        }

        // A record that a fault cuts is dropped, since it could pass for a true one.
        if (hasText)
        {
            yield return Sifted(finder.Finish(chunks.Fault is null ? Ahead.End : Ahead.More), clock);
        }

        HasReadJson = finder.HasFoundJson;
        chunks.Fault?.Throw();
        clock?.Finish();
    }

    // The notes of an entry's blocks may describe other entries too.
    private BlockChoice ChoiceFor(TextSource source, RecordClock? clock) =>
        (_pattern?.Sieve is not null || clock is not null) && source.Entry is null && SkipPlanner.CanSkip(query)
            ? new() { Sieve = _pattern?.Sieve, Planner = blocks => SkipPlanner.Plan(blocks, clock?.Plan(blocks), query.IsJson) }
            : BlockChoice.All;

    private RecordBatch Sifted(RecordBatch batch, RecordClock? clock)
    {
        clock?.Sift(batch);
        _pattern?.Sift(batch);
        if (batch.Spans.Count == 0)
        {
            batch.Text.Dispose();
        }

        return batch;
    }

    [MethodImpl(Hot.Loop)]
    private ParsedRecords Parse(RecordBatch batch, int first, int end, CancellationToken cancellation)
    {
        ParsedRecords output = new(batch, endsBatch: end == batch.Spans.Count);
        for (int index = first; index < end; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            RecordSpan span = output.Current = batch.Spans[index];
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

        return output;
    }
}
