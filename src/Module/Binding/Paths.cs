using Microsoft.PowerShell.Commands;

namespace TextCompression.Binding;

/// <summary>Turns PowerShell paths (relative to the location, with ~ or on any drive) into the file system's.</summary>
internal static class Paths
{
    public static string Literal(this PSCmdlet cmdlet, string path) => TryLiteral(cmdlet, path)
        ?? throw new ItemException("PathNotFound", ErrorCategory.ObjectNotFound, $"'{path}' is not a path in the file system.");

    /// <summary>The existing file or folder with exactly this name, or else the files that the wildcards match.</summary>
    public static IReadOnlyList<string> Existing(
        this PSCmdlet cmdlet, string path, bool allowWildcards, bool keepsFolders = false)
    {
        if (allowWildcards && WildcardPattern.ContainsWildcardCharacters(path)
            && (keepsFolders ? Matches(cmdlet, path) : MatchingFiles(cmdlet, path)) is { Count: > 0 } matches)
        {
            return matches;
        }

        // A name such as app[1].log matches nothing as a pattern, and is then meant as it stands.
        foreach (string name in allowWildcards ? [path, WildcardPattern.Unescape(path)] : new[] { path })
        {
            if (TryLiteral(cmdlet, name) is { } literal && (File.Exists(literal) || Directory.Exists(literal)))
            {
                return [literal];
            }
        }

        return BackslashNames.Find(cmdlet, path) is { } found ? [found] : throw new ItemException(
            "PathNotFound", ErrorCategory.ObjectNotFound, "There is no such file. To give text and not a path, use -Text.");
    }

    public static List<string> MatchingFiles(this PSCmdlet cmdlet, string pattern) =>
        Matches(cmdlet, pattern).FindAll(File.Exists);

    public static List<string> MatchingFolders(this PSCmdlet cmdlet, string pattern) =>
        Matches(cmdlet, pattern).FindAll(Directory.Exists);

    /// <summary>The file as Get-Item gives it, with the PSPath that lets it be piped on.</summary>
    public static object Item(this PSCmdlet cmdlet, string path)
    {
        try
        {
            return BackslashNames.IsOne(path) ? new FileInfo(path)
                : cmdlet.InvokeProvider.Item.Get([path], force: true, literalPath: true) is [var item] ? item
                : new FileInfo(path);
        }
        catch (Exception failure) when (IsBadPath(failure))
        {
            // Another program has taken it away already. That is no reason to end the pipeline.
            return new FileInfo(path);
        }
    }

    private static List<string> Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            ICollection<string> paths = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out ProviderInfo provider);
            return IsFileSystem(provider) ? [.. BackslashNames.Restore(paths, TryLiteral(cmdlet, pattern))] : [];
        }
        catch (Exception failure) when (IsBadPath(failure))
        {
            return [];
        }
    }

    public static string? TryLiteral(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path, out ProviderInfo provider, out _);
            return IsFileSystem(provider) ? Path.GetFullPath(resolved) : null;
        }
        catch (Exception failure) when (IsBadPath(failure))
        {
            return null;
        }
    }

    public static bool IsFileSystem(ProviderInfo provider) => provider.Name == FileSystemProvider.ProviderName;

    private static bool IsBadPath(Exception failure) => failure is SessionStateException or ProviderInvocationException
        or WildcardPatternException or ArgumentException or NotSupportedException or PathTooLongException;
}
