using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>Gathers what goes into one archive, each file once, and names the entries.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="destination">The archive, which is never its own input.</param>
internal sealed class ArchiveListing(InputCmdlet cmdlet, string destination)
{
    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    private readonly object? _destination = Platform.Current.Identity(destination);
    private readonly HashSet<string> _seen = new(Platform.PathComparer);

    /// <summary>What the user gave, each with what lies in it. Names start with that of the item given.</summary>
    private readonly List<(string Path, List<ArchiveSource> Content)> _given = [];

    /// <summary>Whether a link to a folder is followed where the user has spelled out its path.</summary>
    public bool FollowsNamedLinks { get; init; }

    private bool PicksFiles => cmdlet.Filter is not null || cmdlet.Include is not null;

    public void AddFile(string path)
    {
        FileInfo file = new(path);
        if (SourceOf(file, file.Name) is { } source)
        {
            _given.Add((path, [source]));
        }
    }

    public void AddFolder(string path)
    {
        DirectoryInfo folder = new(path.TrimEnd(Separators) is { Length: > 0 } bare and not [.., ':'] ? bare : path);
        if (_seen.Contains(folder.FullName) || (!IsSpelledOut(folder) && IsRefusedLink(folder)))
        {
            return;
        }

        // A drive's root has no name to put before what it holds.
        string root = folder.FullName, name = folder.Parent is null ? "" : folder.Name;
        List<ArchiveSource> content = _seen.Add(root) && name.Length > 0 ? [new(root, name, EntryKind.Folder)] : [];
        foreach (FileSystemInfo item in FolderWalk.Under(root, cmdlet.Report))
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            string below = item.FullName[root.Length..].TrimStart(Separators).Replace(Path.DirectorySeparatorChar, '/');
            cmdlet.Attempt(item.FullName, () =>
            {
                if (Inner(item, name.Length > 0 ? $"{name}/{below}" : below) is { } source)
                {
                    content.Add(source);
                }
            });
        }

        _given.Add((root, PicksFiles ? WithoutEmptyFolders(content) : content));
    }

    /// <summary>Given items that share a name get as much of their paths before it as tells them apart.</summary>
    public List<ArchiveSource> Sources()
    {
        ILookup<string, string> namesakes =
            _given.ToLookup(item => Path.GetFileName(item.Path), item => item.Path, Platform.PathComparer);
        Dictionary<string, int> shared = namesakes.ToDictionary(paths => paths.Key, SharedLength, Platform.PathComparer);
        return
        [
            .. from item in _given
               let leaf = Path.GetFileName(item.Path)
               let prefix = item.Path[shared[leaf]..^leaf.Length].Replace(Path.DirectorySeparatorChar, '/')
               let safe = (Path.DirectorySeparatorChar == '\\' ? prefix.Replace(":", "") : prefix).TrimStart('/')
               from source in item.Content
               select safe.Length == 0 ? source : source with { Name = safe + source.Name },
        ];
    }

    /// <summary>The length of the path of the deepest folder that holds all of these, with its last separator.</summary>
    private static int SharedLength(IEnumerable<string> paths) => paths
        .Aggregate((common, path) => common[..common.Zip(path, (one, other) => one == other).TakeWhile(same => same).Count()])
        .LastIndexOfAny(Separators) + 1;

    private static List<ArchiveSource> WithoutEmptyFolders(List<ArchiveSource> walked)
    {
        List<ArchiveSource> kept = [];
        for (int index = walked.Count - 1; index >= 0; index--)
        {
            if (walked[index].Kind == EntryKind.File
                || (kept.Count > 0 && kept[^1].Name.StartsWith(walked[index].Name + "/", StringComparison.Ordinal)))
            {
                kept.Add(walked[index]);
            }
        }

        kept.Reverse();
        return kept;
    }

    /// <summary>Whether it is the output or the journal of a command that is under way, or was killed.</summary>
    private bool IsUnfinishedOutput(string name) =>
        (name.StartsWith(".tcz-", StringComparison.Ordinal) && (Path.GetExtension(name) == ".tmp" || name.Contains(".append-")))
        || name.StartsWith($".{Path.GetFileName(destination)}.append-", StringComparison.Ordinal);

    private bool IsSpelledOut(DirectoryInfo folder) => FollowsNamedLinks && (cmdlet.Path ?? cmdlet.LiteralPath ?? [])
        .Any(path => cmdlet.TryLiteral(path)?.TrimEnd(Separators) == folder.FullName);

    private bool IsRefusedLink(DirectoryInfo folder)
    {
        bool isLink = FolderWalk.IsLink(folder);
        if (isLink && _seen.Add(folder.FullName))
        {
            cmdlet.WriteWarning($"{folder.FullName}: It is a link to a folder, which is neither followed nor stored.");
        }

        return isLink;
    }

    private ArchiveSource? Inner(FileSystemInfo item, string name) => item switch
    {
        FileInfo file => cmdlet.Wants(file.Name) ? SourceOf(file, name) : null,
        DirectoryInfo folder when !IsRefusedLink(folder) && _seen.Add(folder.FullName) =>
            new(folder.FullName, name, EntryKind.Folder),
        _ => null,
    };

    private ArchiveSource? SourceOf(FileInfo file, string name)
    {
        if (!_seen.Add(file.FullName) || IsUnfinishedOutput(file.Name))
        {
            return null;
        }

        if (Platform.Current.IsSpecial(file.FullName))
        {
            throw new ItemException(
                "NotAFile", ErrorCategory.InvalidArgument, "It is a device, a pipe or a socket, so it is left out.");
        }

        return _destination?.Equals(Platform.Current.Identity(file.FullName)) == true
            ? null
            : new(file.FullName, name, EntryKind.File, file.Exists ? file.Length : 0);
    }
}
