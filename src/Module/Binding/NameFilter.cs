namespace TextCompression.Binding;

/// <summary>-Filter, -Include and -Exclude, which all look at a file's own name, in any letter case.</summary>
internal sealed class NameFilter(string? filter, string[]? include, string[]? exclude)
{
    // The file system's own patterns know no brackets, and their *.* also takes names without a dot.
    private readonly WildcardPattern[] _filter =
        filter is null or "*.*" ? [] : [PatternFor(filter.Replace("`", "``").Replace("[", "`[").Replace("]", "`]"))];

    private readonly WildcardPattern[] _include = Array.ConvertAll(include ?? [], PatternFor);
    private readonly WildcardPattern[] _exclude = Array.ConvertAll(exclude ?? [], PatternFor);

    /// <summary>Text that is no valid pattern, such as app[1, means itself.</summary>
    public static WildcardPattern PatternFor(string text)
    {
        WildcardPattern pattern = new(text, WildcardOptions.IgnoreCase);
        try
        {
            // The pattern is parsed at its first use.
            pattern.IsMatch("");
            return pattern;
        }
        catch (WildcardPatternException)
        {
            return new(WildcardPattern.Escape(text), WildcardOptions.IgnoreCase);
        }
    }

    public bool Wants(string name) =>
        (_filter.Length == 0 || Matches(_filter, name)) && (_include.Length == 0 || Matches(_include, name))
            && !Matches(_exclude, name);

    private static bool Matches(WildcardPattern[] patterns, string name) => Array.Exists(patterns, one => one.IsMatch(name));
}
