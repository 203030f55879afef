using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>What -Recurse finds, and where in its tree each file lies.</summary>
internal sealed class Recursion(InputCmdlet cmdlet)
{
    private static readonly char[] Separators = ['/', '\\'];

    /// <summary>For each file so far, the folder that its relative path starts from.</summary>
    private readonly Dictionary<string, string> _roots = [];

    /// <summary>The command's destination, which is not searched for input.</summary>
    public string? Avoided { get; set; }

    /// <summary>The folders between a file and the top of its tree; empty for a file that was named by itself.</summary>
    public string FolderOf(string file) => _roots.TryGetValue(file, out string? root)
        ? Path.GetDirectoryName(file)![root.Length..].TrimStart(Path.DirectorySeparatorChar)
        : "";

    /// <summary>Whether an earlier folder has given this file already.</summary>
    public bool HasGiven(string file) => _roots.ContainsKey(file);

    /// <summary>The files under a folder. All are listed before the first is used, so none is the command's output.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="keepsName">Whether its name starts the relative paths, which keeps those of several folders apart.</param>
    public List<string> Under(string folder, bool keepsName)
    {
        DirectoryInfo top = new(folder);
        return Gather(top.FullName, keepsName ? top.Parent?.FullName ?? top.FullName : top.FullName, _ => true);
    }

    /// <summary>As with Get-ChildItem, the last part of a pattern picks files at any depth, and folders at the top.</summary>
    public List<string> Matching(string pattern)
    {
        pattern = pattern.TrimEnd(Separators);
        int lastPart = pattern.LastIndexOfAny(Separators) + 1;
        int wildPart = pattern.LastIndexOfAny(Separators, Math.Max(0, pattern.IndexOfAny(['*', '?', '[']))) + 1;
        string root = cmdlet.Literal(wildPart == 0 ? "." : WildcardPattern.Unescape(pattern[..wildPart]));

        List<string> files = [];
        foreach (string folder in cmdlet.MatchingFolders(pattern))
        {
            DirectoryInfo top = new(folder);
            files.AddRange(IsVisible(top) && !FolderWalk.IsLink(top) ? Gather(folder, root, _ => true) : []);
        }

        if (WildcardPattern.ContainsWildcardCharacters(pattern[lastPart..]))
        {
            WildcardPattern name = NameFilter.PatternFor(pattern[lastPart..]);
            foreach (string folder in lastPart == wildPart ? [root] : cmdlet.MatchingFolders(pattern[..lastPart]))
            {
                files.AddRange(Directory.Exists(folder) ? Gather(folder, root, name.IsMatch) : []);
            }
        }
        else
        {
            files.AddRange(cmdlet.MatchingFiles(pattern).Where(file => Remember(file, root)));
        }

        return files;
    }

    private List<string> Gather(string folder, string root, Func<string, bool> isMatch)
    {
        List<string> files = [];
        foreach (FileSystemInfo item in FolderWalk.Under(folder, cmdlet.Report, IsVisible))
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            if (item is FileInfo { FullName: var path } && isMatch(item.Name) && cmdlet.Wants(item.Name) && IsVisible(item)
                && !Platform.Current.IsSpecial(path) && cmdlet.TakesFound(path) && Remember(path, root))
            {
                files.Add(path);
            }
        }

        return files;
    }

    private bool Remember(string file, string root)
    {
        if (HasGiven(file))
        {
            return false;
        }

        // A pattern can climb out of its start, as in */../../a.
        string top = root.TrimEnd(Path.DirectorySeparatorChar);
        bool isWithin = file.StartsWith(top + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);
        _roots.Add(file, isWithin ? top : Path.GetDirectoryName(file)!);
        return true;
    }

    private bool IsVisible(FileSystemInfo item)
    {
        if (item.Attributes.HasFlag(FileAttributes.Hidden))
        {
            cmdlet.WriteVerbose($"{item.FullName}: It is hidden, so -Recurse passes over it.");
            return false;
        }

        return Avoided is null || !Platform.Current.IsSameFile(Avoided, item.FullName);
    }
}
