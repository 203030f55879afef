using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace TextCompression.Codecs.Search;

/// <summary>
/// Decides whether a line is selected. One instance serves one thread, since a Regex caches the state of only one.
/// </summary>
internal sealed class LineMatcher
{
    /// <summary>Interpreting a pattern on so much text takes about as long as compiling it.</summary>
    private const long CompiledFromBytes = 1 << 20;

    private readonly SearchQuery _query;
    private Regex[]? _regexes;
    private long _bytesMatched;

    public LineMatcher(SearchQuery query)
    {
        _query = query;
        _regexes = query.SimpleMatch ? null : Parse(RegexOptions.None);
    }

    [MethodImpl(Hot.Loop)]
    public LineHit? Match(ByteBuffer text, int start, int end)
    {
        if (_regexes is not null && _bytesMatched < CompiledFromBytes && (_bytesMatched += end - start) >= CompiledFromBytes)
        {
            _regexes = Parse(RegexOptions.Compiled);
        }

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

    private Regex[] Parse(RegexOptions options)
    {
        options |= _query.CaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase;
        try
        {
            return [.. _query.Patterns.Select(pattern => new Regex(pattern, options, _query.Timeout))];
        }
        catch (ArgumentException failure)
        {
            throw Failure.InvalidOption($"{failure.Message} To search for the text as it stands, use -SimpleMatch.");
        }
    }
}
