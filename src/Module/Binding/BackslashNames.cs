namespace TextCompression.Binding;

/// <summary>
/// On Unix a file's name may hold a backslash. PowerShell takes that for a separator, so it misses the file, or gives the path of
/// another.
/// </summary>
internal static class BackslashNames
{
    public static bool IsOne(string path) => Path.DirectorySeparatorChar == '/' && path.Contains('\\');

    /// <summary>The file with exactly this name, for a path that PowerShell has not found.</summary>
    public static string? Find(PSCmdlet cmdlet, string path) =>
        IsOne(path) && Path.Combine(cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath, path) is var full
            && File.Exists(full) ? Path.GetFullPath(full) : null;

    /// <summary>PowerShell's matches for a pattern, with the true paths of such files. Theirs are deeper than it.</summary>
    public static IEnumerable<string> Restore(ICollection<string> matches, string? fullPattern)
    {
        if (Path.DirectorySeparatorChar != '/' || fullPattern is null)
        {
            return matches;
        }

        int depth = fullPattern.Count(character => character == '/');
        ILookup<bool, string> isSplit = matches.ToLookup(path => path.Count(character => character == '/') > depth);
        WildcardPattern name = new(Path.GetFileName(fullPattern), WildcardOptions.IgnoreCase);
        IEnumerable<string> restored = isSplit[true]
            .Select(path => string.Join("/", path.Split('/').Take(depth)) + "/")
            .Distinct()
            .Where(Directory.Exists)
            .SelectMany(Directory.GetFiles)
            .Where(path => Path.GetFileName(path) is [not '.', ..] found && IsOne(found) && name.IsMatch(found));
        return isSplit[false].Concat(restored.OrderBy(path => path, StringComparer.Ordinal));
    }
}
