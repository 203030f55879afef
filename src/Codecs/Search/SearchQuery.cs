using System.Globalization;

namespace TextCompression.Codecs.Search;

/// <summary>What to look for. Each member means what Select-String's parameter of that name does.</summary>
internal sealed record SearchQuery(IReadOnlyList<string> Patterns)
{
    public const int DefaultTimeoutSeconds = 5;

    public bool SimpleMatch { get; init; }

    public bool CaseSensitive { get; init; }

    public bool NotMatch { get; init; }

    public bool AllMatches { get; init; }

    /// <summary>Whether the first match of a text ends its search.</summary>
    public bool FirstOnly { get; init; }

    public int LinesBefore { get; init; }

    public int LinesAfter { get; init; }

    /// <summary>The most time that one pattern may take on one line.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(DefaultTimeoutSeconds);

    /// <summary>How a simple match compares.</summary>
    public CompareInfo Comparison { get; init; } = CultureInfo.CurrentCulture.CompareInfo;

    /// <summary>Whether it compares code by code, and by no culture's rules.</summary>
    public bool IsOrdinal { get; init; }

    public CompareOptions CompareOptions => IsOrdinal
        ? CaseSensitive ? CompareOptions.Ordinal : CompareOptions.OrdinalIgnoreCase
        : CaseSensitive ? CompareOptions.None : CompareOptions.IgnoreCase;

    /// <summary>What the hit's pattern matched in its line: each time for a regular expression, else the first time.</summary>
    public IEnumerable<(int Start, int Length)> SpansOf(LineHit hit) => !SimpleMatch || NotMatch
        ? hit.Matches.Select(match => (match.Index, match.Length))
        : Comparison.IndexOf(hit.Line, hit.Pattern, CompareOptions) is >= 0 and int start
            ? [(start, Math.Min(hit.Pattern.Length, hit.Line.Length - start))]
            : [];
}
