namespace TextCompression.Files;

/// <summary>Lists all that lies under a folder.</summary>
internal static class FolderWalk
{
    /// <summary>Depth first and in ordinal order, each folder before its content. Links are listed and never followed.</summary>
    /// <param name="folder">Where to start. It may be a link itself.</param>
    /// <param name="onError">Is told of each folder that cannot be listed, and the walk goes on.</param>
    /// <param name="enters">Whether to go into a folder; null goes into all.</param>
    public static IEnumerable<FileSystemInfo> Under(
        string folder, Action<string, Exception> onError, Func<DirectoryInfo, bool>? enters = null)
    {
        Stack<FileSystemInfo> waiting = new(Backwards(new(folder), onError));
        while (waiting.Count > 0)
        {
            FileSystemInfo item = waiting.Pop();
            yield return item;
            if (item is DirectoryInfo inner && !IsLink(inner) && enters?.Invoke(inner) != false)
            {
                Array.ForEach(Backwards(inner, onError), waiting.Push);
            }
        }
    }

    /// <summary>A symbolic link or a junction, and not another reparse point, as of OneDrive or deduplication.</summary>
    public static bool IsLink(FileSystemInfo item)
    {
        const FileAttributes Gone = (FileAttributes)(-1);
        return item.Attributes != Gone && item.Attributes.HasFlag(FileAttributes.ReparsePoint)
#if NET
            && item.LinkTarget is not null;
#else
            && PSObject.AsPSObject(item).Properties["LinkType"] is not { Value: null or "" or "HardLink" };
#endif
    }

    private static FileSystemInfo[] Backwards(DirectoryInfo folder, Action<string, Exception> onError)
    {
        try
        {
            FileSystemInfo[] items = folder.GetFileSystemInfos();
            Array.Sort(items, (first, second) => string.CompareOrdinal(second.Name, first.Name));
            return items;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            onError(folder.FullName, failure);
            return [];
        }
    }
}
