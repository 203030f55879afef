namespace TextCompression.Binding;

/// <summary>The value of -Entry: names with wildcards, in any letter case and with either slash.</summary>
internal static class EntryArgument
{
    /// <summary>Whether an entry is wanted; null where no -Entry was given. Any thread may ask.</summary>
    public static Func<string, bool>? Parse(string[]? names)
    {
        Func<string, bool>[]? tests = names?.Select(name => TestFor(name.Replace('\\', '/'))).ToArray();
        return tests is null ? null : entry => tests.Any(test => test(entry));
    }

    // A name such as app[1].log also means itself, as it does in -Path.
    private static Func<string, bool> TestFor(string name)
    {
        WildcardPattern pattern = new(name, WildcardOptions.IgnoreCase);
        try
        {
            // The pattern is parsed at its first use.
            pattern.IsMatch("");
        }
        catch (WildcardPatternException)
        {
            pattern = new(WildcardPattern.Escape(name), WildcardOptions.IgnoreCase);
        }

        return entry => pattern.IsMatch(entry) || entry.Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
