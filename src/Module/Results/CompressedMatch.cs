using System.Management.Automation.Host;
using System.Text;
using System.Text.RegularExpressions;
using TextCompression.Codecs.Search;

namespace TextCompression;

/// <summary>
/// A line that Select-CompressedText selects. It has the members of Select-String's MatchInfo, and prints as that does.
/// </summary>
public sealed class CompressedMatch
{
    internal const string NoPath = "InputStream";
    private const string Reverse = "\e[7m", Reset = "\e[0m";

    private readonly string? _path;
    private readonly LineHit _hit;
    private readonly SearchQuery _query;
    private readonly bool _emphasizes;
    private readonly HitTimes? _times;

    internal CompressedMatch(string? path, string? entry, LineHit hit, SearchQuery query, bool emphasizes, HitTimes? times)
    {
        (_path, _hit, _query, _emphasizes, _times, Entry) = (path, hit, query, emphasizes, times, entry);
        Context = hit.Context is { } context ? new(context) : null;
    }

    /// <summary>Whether letter case was ignored.</summary>
    public bool IgnoreCase => !_query.CaseSensitive;

    /// <summary>The line's number, from 1.</summary>
    public long LineNumber => _hit.Number;

    /// <summary>The line.</summary>
    public string Line => _hit.Line;

    /// <summary>
    /// The time of the line's record: local for an instant, and as written for any other stamp. Null where it has none.
    /// </summary>
    public DateTime? Time => (_hit.Time ??= _times?.TimeOf(_hit)) is { Kind: DateTimeKind.Utc } instant
        ? instant.ToLocalTime()
        : _hit.Time;

    /// <summary>The file's name.</summary>
    public string Filename => System.IO.Path.GetFileName(Path);

    /// <summary>The file's path; InputStream for data in memory.</summary>
    public string Path => _path ?? NoPath;

    /// <summary>The way to its entry, where the file is an archive.</summary>
    public string? Entry { get; }

    /// <summary>The first pattern that matches.</summary>
    public string Pattern => _hit.Pattern;

    /// <summary>The lines around it, with -Context.</summary>
    public CompressedMatchContext? Context { get; }

    /// <summary>What the regular expression matched; empty with -SimpleMatch and -NotMatch.</summary>
    public Match[] Matches => _hit.Matches;

    /// <summary>The path, the entry, the number and the line, between the lines of its context.</summary>
    public override string ToString() => ToString(directory: null);

    /// <summary>The same, with the path relative to a folder that holds the file.</summary>
    public string ToString(string? directory) => Show(directory, Line);

    /// <summary>The same with what matched in reverse video, unless -NoEmphasis was given or the host cannot show that.</summary>
    public string ToEmphasizedString(string? directory) => Show(directory, _emphasizes ? Emphasized() : Line);

    /// <summary>The path without a folder that it starts with.</summary>
    public string RelativePath(string? directory)
    {
        char separator = System.IO.Path.DirectorySeparatorChar;
        string start = directory?.TrimEnd(separator) + separator;
        bool isWithin = !string.IsNullOrEmpty(directory) && Path.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        return isWithin ? Path[start.Length..] : Path;
    }

    /// <summary>Before PSStyle came, PowerShell left escape sequences in output that went to a file.</summary>
    internal static bool CanEmphasize(PSHost host) => host.UI?.SupportsVirtualTerminal == true
        && typeof(PSObject).Assembly.GetType("System.Management.Automation.PSStyle") is not null;

    private string Emphasized()
    {
        StringBuilder shown = new();
        int done = 0;
        foreach ((int start, int length) in _query.SpansOf(_hit))
        {
            shown.Append(Line, done, start - done).Append(Reverse).Append(Line, start, length).Append(Reset);
            done = start + length;
        }

        return shown.Append(Line, done, Line.Length - done).ToString();
    }

    private string Show(string? directory, string shown)
    {
        string place = (_path is null ? "" : RelativePath(directory) + ":") + (Entry is null ? "" : Entry + ":");
        if (Context is null)
        {
            return Format("", LineNumber, shown);
        }

        string[] before = Context.DisplayPreContext;
        IEnumerable<string> lines = [.. before, shown, .. Context.DisplayPostContext];
        long first = LineNumber - before.Length;
        return string.Join(
            Environment.NewLine,
            lines.Select((line, index) => Format(index == before.Length ? "> " : "  ", first + index, line)));

        string Format(string prefix, long number, string line) =>
            place.Length == 0 ? prefix + line : $"{prefix}{place}{number}:{line}";
    }
}
