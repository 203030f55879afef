using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search.Merging;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Search;

/// <summary>A query made ready to run, on any number of texts at once.</summary>
internal sealed class TextSearch
{
    private readonly SearchQuery _query;
    private readonly LineFilter? _filter;
    private readonly ConcurrentStack<LineMatcher> _idleMatchers = new();

    /// <summary>Throws InvalidOption for a pattern that is no regular expression.</summary>
    public TextSearch(SearchQuery query)
    {
        _query = query;
        _idleMatchers.Push(new(query));
        _filter = LineFilter.For(query);
        Sieve = BlockSieve.For(query) is { } sieve ? sieve.MayMatch : null;
    }

    public SearchQuery Query => _query;

    /// <summary>Which blocks of a .tcz to decode; null for all.</summary>
    public BlockTest? Sieve { get; init; }

    /// <summary>The hits in order, a batch for each chunk. Those before a fault come first, and then it throws.</summary>
    /// <param name="source">The text.</param>
    /// <param name="times">The records to search, if time plays a part. The context of a hit may lie outside them.</param>
    public IEnumerable<List<LineHit>> Run(TextSource source, TimeQuery? times = null)
    {
        BlockChoice choice = new() { Sieve = Sieve, Margin = new(_query.LinesBefore, _query.LinesAfter) };
        UntilFault<Chunk> chunks = new(times is null ? source.Chunks(choice) : new RecordTimer(source, times).Chunks(choice));
        ContextTracker? context = choice.Margin == default ? null : new(_query.LinesBefore, _query.LinesAfter);
        long linesBefore = 0;
        CompressionException? timeout = null;
        foreach (SearchedChunk searched in SearchChunks(chunks.Items(), source.Settings.Reader))
        {
            using SearchedChunk chunk = searched;
            linesBefore += chunk.LinesSkipped;
            chunk.LongLine?.ReportLongLine(source.Settings, linesBefore + 1);
            chunk.Hits.ForEach(hit => hit.Number += linesBefore);
            List<LineHit> hits = context?.Add(chunk.Text, linesBefore + 1, chunk.LineCount, chunk.Hits) ?? chunk.Hits;
            yield return Wanted(hits);
            if (_query.FirstOnly && hits.Count > 0)
            {
                yield break;
            }

            linesBefore += chunk.LineCount;
            if (chunk.SlowPattern is { } pattern)
            {
                timeout = Failure.Limit(
                    $"The pattern '{pattern}' took more than {_query.Timeout.TotalSeconds} s on line {linesBefore + 1}. "
                    + "Simplify it, or raise -MatchTimeoutSeconds.");
                break;
            }
        }

        yield return Wanted(context?.Finish() ?? []);
        if (timeout is not null)
        {
            throw timeout;
        }

        chunks.Fault?.Throw();
    }

    /// <summary>The hits in the form that a merge takes.</summary>
    public IEnumerable<MergedLine> RunToMerge(TextSource source, TimeQuery times) =>
        Run(source, times).SelectMany(hits => hits).Select(hit => new MergedLine(
            new(hit.Number, hit.Time.GetValueOrDefault(), hit.Line),
            _query.Patterns.TakeWhile(pattern => pattern != hit.Pattern).Count(),
            hit.Context));

    public LineHit HitOf(MergedLine merged)
    {
        LineMatcher matcher = TakeMatcher();
        LineHit hit = matcher.Hit(merged.Line.Text, merged.Pattern);
        _idleMatchers.Push(matcher);
        (hit.Number, hit.Time, hit.Context) = (merged.Line.Number, merged.Line.Time, merged.Context);
        return hit;
    }

    private LineMatcher TakeMatcher() => _idleMatchers.TryPop(out LineMatcher? idle) ? idle : new(_query);

    private List<LineHit> Wanted(List<LineHit> hits) => _query.FirstOnly && hits.Count > 1 ? [hits[0]] : hits;

    private IEnumerable<SearchedChunk> SearchChunks(IEnumerable<Chunk> chunks, ReaderSettings settings)
    {
        using OrderedPipeline<SearchedChunk> pipeline = new(settings.Threads, settings.Cancellation);
        long linesSkipped = 0;
        foreach (Chunk chunk in chunks)
        {
            if (chunk is { Skipped: { } block, LongLine: null })
            {
                linesSkipped += block.LineCount;
            }
            else
            {
                long gap = linesSkipped;
                pipeline.Add(cancellation => Search(chunk, cancellation) with { LinesSkipped = gap }, chunk.IsLast);
                linesSkipped = 0;
            }

            while (pipeline.IsFull || pipeline.HasResult)
            {
                yield return pipeline.Take();
            }
        }

        while (!pipeline.IsEmpty)
        {
            yield return pipeline.Take();
        }
    }

    [MethodImpl(Hot.Loop)]
    private SearchedChunk Search(Chunk chunk, CancellationToken cancellation)
    {
        ByteBuffer text = chunk.Text;
        if (chunk.LongLine is { } head)
        {
            // Its start stands in for it in the context of other lines.
            text.Write([.. head, .. "…"u8]);
            return new(text, [], LineCount: 1) { LongLine = chunk };
        }

        LineMatcher matcher = TakeMatcher();
        List<int>? starts = chunk.Records is [] ? [] : _filter?.FindLines(text.Span);
        List<LineHit> hits = [];
        int lines = 0, position = 0;

        // A first hit's context shows where the second is.
        int wanted = _query is { FirstOnly: true, LinesAfter: 0 } ? 1 : int.MaxValue;
        try
        {
            for (int index = 0; hits.Count < wanted && (starts is null ? position < text.Length : index < starts.Count); index++)
            {
                cancellation.ThrowIfCancellationRequested();
                int start = starts?[index] ?? position, end = Utf8Lines.EndOf(text.Span, start);
                lines += start == position ? 0 : Utf8Lines.Count(text.Span[position..start]);
                DateTime? time = chunk.TimeAt(start);
                LineHit? hit = chunk.Records is null || time is not null ? matcher.Match(text, start, end) : null;
                (lines, position) = (lines + 1, Utf8Lines.After(text.Span, end));
                if (hit is not null)
                {
                    (hit.Number, hit.Time) = (lines, time);
                    hits.Add(hit);
                }
            }

            return new(text, hits, lines + Utf8Lines.Count(text.Span[position..]));
        }
        catch (RegexMatchTimeoutException failure)
        {
            return new(text, hits, lines, failure.Pattern);
        }
        finally
        {
            _idleMatchers.Push(matcher);
        }
    }

    /// <param name="Text">The chunk.</param>
    /// <param name="Hits">Its hits.</param>
    /// <param name="LineCount">How many of its lines were searched.</param>
    /// <param name="SlowPattern">The pattern that ran out of time on the line after those.</param>
    private sealed record SearchedChunk(ByteBuffer Text, List<LineHit> Hits, int LineCount, string? SlowPattern = null)
        : IDisposable
    {
        /// <summary>How many lines lie unread between the chunk before and this one.</summary>
        public long LinesSkipped { get; init; }

        public Chunk? LongLine { get; init; }

        public void Dispose() => Text.Dispose();
    }
}
