using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;

namespace TextCompression.Codecs.Records;

/// <summary>Selects records by their text as it is written, with the parts of a search.</summary>
internal sealed class RecordPattern
{
    private readonly SearchQuery _query;
    private readonly LineFilter? _filter;
    private readonly ConcurrentBag<LineMatcher> _idleMatchers;

    /// <summary>Throws InvalidOption for a pattern that is no regular expression.</summary>
    public RecordPattern(SearchQuery query)
    {
        (_query, _idleMatchers) = (query, [new(query)]);

        // The filter looks within lines, and a record may have several.
        bool spansLines = LineFilter.LiteralsOf(query)?.Exists(literal => literal.IndexOfAny(['\r', '\n']) >= 0) == true;
        _filter = spansLines ? null : LineFilter.For(query);
        Sieve = BlockSieve.For(query) is { } sieve ? sieve.MayMatch : null;
    }

    /// <summary>Which blocks of a .tcz may hold a match; null for all.</summary>
    public BlockTest? Sieve { get; }

    /// <summary>Drops from a batch most of the records that cannot match, at far less cost than matching.</summary>
    public void Sift(RecordBatch batch)
    {
        if (batch.Spans.Count == 0 || _filter?.FindLines(batch.Text.Span) is not { } lines)
        {
            return;
        }

        (int next, int lineEnd) = (0, -1);
        batch.Keep(span =>
        {
            while (span.Problem is null && next < lines.Count && lines[next] < span.End)
            {
                lineEnd = Utf8Lines.EndOf(batch.Text.Span, lines[next++]);
            }

            return span.Problem is not null || lineEnd > span.Start;
        });
    }

    /// <summary>Any thread may ask. It throws LimitExceeded where a pattern takes too long.</summary>
    public bool Matches(ByteBuffer text, RecordSpan record)
    {
        LineMatcher matcher = _idleMatchers.TryTake(out LineMatcher? idle) ? idle : new(_query);
        try
        {
            return matcher.Match(text, record.Start, record.End) is not null;
        }
        catch (RegexMatchTimeoutException failure)
        {
            throw Failure.Limit($"The pattern '{failure.Pattern}' took more than {_query.Timeout.TotalSeconds} s. Simplify it.");
        }
        finally
        {
            _idleMatchers.Add(matcher);
        }
    }
}
