namespace TextCompression.Files;

/// <summary>A file that output is made from, as it was just before it was read.</summary>
internal sealed class SourceFile
{
    private readonly object _stamp;

    public SourceFile(string path)
    {
        (Path, _stamp) = (path, Platform.Current.Stamp(path));
        FileInfo file = new(Platform.Current.FollowLink(path));
        (Modified, Length) = (file.LastWriteTimeUtc, file.Exists ? file.Length : 0);
    }

    public string Path { get; }

    /// <summary>For a link, the time of the file that it leads to.</summary>
    public DateTime Modified { get; }

    public long Length { get; }

    public bool HasChanged => !Platform.Current.Stamp(Path).Equals(_stamp);
}
