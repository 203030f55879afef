using System.Text.RegularExpressions;

namespace TextCompression.Codecs.Search;

/// <summary>A line that a search selects.</summary>
/// <param name="line">The line.</param>
/// <param name="pattern">The first pattern that matches it.</param>
/// <param name="regex">That pattern, if it is a regular expression and the line is selected for matching it.</param>
/// <param name="matches">Its matches, if they are known.</param>
internal sealed class LineHit(string line, string pattern, Regex? regex = null, Match[]? matches = null)
{
    public string Line => line;

    public string Pattern => pattern;

    /// <summary>
    /// Counted from 1: within its chunk at first, and within the text once the chunks before have been counted.
    /// </summary>
    public long Number { get; set; }

    /// <summary>Found only when asked for, since they weigh more than the line and most searches never look at them.</summary>
    public Match[] Matches => matches ??= regex is null ? [] : [regex.Match(line)];

    public LineContext? Context { get; set; }

    /// <summary>The time of its record, in a search that follows the records.</summary>
    public DateTime? Time { get; set; }
}

/// <summary>The lines around a selected one.</summary>
/// <param name="Before">The lines before it.</param>
/// <param name="After">The lines after it.</param>
/// <param name="ShownBefore">How many of those before it no earlier hit shows.</param>
/// <param name="ShownAfter">How many of those after it come before the next hit.</param>
internal sealed record LineContext(string[] Before, string[] After, int ShownBefore, int ShownAfter);
