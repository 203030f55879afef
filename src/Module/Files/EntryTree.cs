using TextCompression.Binding;
using TextCompression.Codecs.Archives;

namespace TextCompression.Files;

/// <summary>The folders and names that the entries of one archive take below a destination, which none of them leaves.</summary>
/// <param name="root">The destination. It may itself be a link, since the user has named it.</param>
internal sealed class EntryTree(string root)
{
    /// <summary>Whether two names in different letter case are likely to be one file.</summary>
    private static readonly StringComparer Names = UnixCalls.IsLinux ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> _taken = new(Names);
    private readonly Dictionary<string, int> _counters = new(Names);

    /// <summary>The folders that are known to be there and to be no links, and whether we have made them.</summary>
    private readonly Dictionary<string, bool> _folders = new(Names);
    private readonly List<(string Path, EntryInfo Info)> _described = [];

    // The full path is the one that Windows will use: it drops a name's trailing dots and blanks.
    public string PathOf(string entryName) => Path.GetFullPath(Path.Combine(root, EntryPath.Relative(entryName)));

    /// <summary>The path itself, or where an earlier entry has had that, one with a counter, as in "app (2).log".</summary>
    public string Reserve(string path)
    {
        string free = path;
        while (!_taken.Add(free))
        {
            int counter = _counters[path] = _counters.TryGetValue(path, out int last) ? last + 1 : 2;
            free = $"{path[..^Path.GetExtension(path).Length]} ({counter}){Path.GetExtension(path)}";
        }

        return free;
    }

    /// <summary>Makes the folders that lead to a path. A link among them could lead anywhere, and is refused.</summary>
    public void MakeWayTo(string path)
    {
        Stack<string> missing = new();
        for (string? folder = Path.GetDirectoryName(path);
            folder is not null && !_folders.ContainsKey(folder) && IsBelowRoot(folder);
            folder = Path.GetDirectoryName(folder))
        {
            missing.Push(folder);
        }

        foreach (string folder in missing)
        {
            Enter(folder);
        }

        if (_folders.Count == 0)
        {
            Directory.CreateDirectory(root);
        }
    }

    public void MakeFolder(string path, EntryInfo info)
    {
        MakeWayTo(path);
        if (_folders.TryGetValue(path, out bool isOurs) ? isOurs : Enter(path))
        {
            // Its files have yet to be written, and no one else is to see them who may not later.
            const int ForOwner = 0b111_000_000;
            EntryAttributes.SetMode(path, info.UnixMode | ForOwner);
            _described.Add((path, info));
        }
    }

    /// <summary>Gives the folders that we have made their times and modes, which writing into them would disturb.</summary>
    public void Finish()
    {
        foreach ((string path, EntryInfo info) in _described.OrderByDescending(folder => folder.Path.Length))
        {
            EntryAttributes.TrySetTime(info.LastWriteUtc, time => Directory.SetLastWriteTimeUtc(path, time));
            EntryAttributes.SetMode(path, info.UnixMode);
        }
    }

    private bool IsBelowRoot(string folder) =>
        folder.TrimEnd(Path.DirectorySeparatorChar).Length > root.TrimEnd(Path.DirectorySeparatorChar).Length;

    /// <returns>Whether it had to be made.</returns>
    private bool Enter(string path)
    {
        DirectoryInfo folder = new(path);
        bool isThere = folder.Exists;
        if (isThere && FolderWalk.IsLink(folder))
        {
            throw new ItemException(
                "UnsafeEntryName",
                ErrorCategory.SecurityError,
                $"Its way leads through the link '{path}', which is not followed. Choose another -DestinationPath.");
        }

        if (!isThere && File.Exists(path))
        {
            throw new CompressionException(
                CompressionError.DestinationExists, $"'{path}' exists and is not a folder. Choose another -DestinationPath.");
        }

        folder.Create();
        return _folders[path] = !isThere;
    }
}
