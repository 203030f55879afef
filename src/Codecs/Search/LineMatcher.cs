using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Decides whether a line is selected. One instance serves one thread, since a Regex caches the state of only one.
/// </summary>
internal sealed class LineMatcher
{
    private readonly SearchQuery _query;
    private readonly Regex[]? _regexes;

    public LineMatcher(SearchQuery query)
    {
        _query = query;
        _regexes = query.SimpleMatch ? null : [.. query.Patterns.Select(Parse)];
    }

    [MethodImpl(Hot.Loop)]
    public LineHit? Match(ByteBuffer text, int start, int end)
    {
#if NET
        // Most lines are turned down, and those need no string.
        using PooledArray<char> characters = new(end - start);
        ReadOnlySpan<char> line = characters.Span[..Encoding.UTF8.GetChars(text.Span[start..end], characters.Span)];
#else
        string line = Encoding.UTF8.GetString(text.Segment.Array!, start, end - start);
#endif
        for (int index = 0; index < _query.Patterns.Count; index++)
        {
            if (_regexes?[index].IsMatch(line)
                ?? _query.Comparison.IndexOf(line, _query.Patterns[index], _query.CompareOptions) >= 0)
            {
                return _query.NotMatch ? null : Hit(line.ToString(), index);
            }
        }

        return _query.NotMatch ? Hit(line.ToString(), 0) : null;
    }

    /// <summary>The hit of a line that is known to be selected, by the pattern at this place.</summary>
    public LineHit Hit(string line, int pattern)
    {
        Regex? regex = _query.NotMatch ? null : _regexes?[pattern];
        Match[]? all = _query.AllMatches && regex is not null ? [.. regex.Matches(line).Cast<Match>()] : null;
        return new(line, _query.Patterns[pattern], regex, all);
    }

    private Regex Parse(string pattern)
    {
        try
        {
            return new(pattern, _query.CaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase, _query.Timeout);
        }
        catch (ArgumentException failure)
        {
            throw Failure.InvalidOption($"{failure.Message} To search for the text as it stands, use -SimpleMatch.");
        }
    }
}
