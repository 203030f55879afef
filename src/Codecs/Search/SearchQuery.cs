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

    public CompareOptions CompareOptions => CaseSensitive ? CompareOptions.None : CompareOptions.IgnoreCase;
}
