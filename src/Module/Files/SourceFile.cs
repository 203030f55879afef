namespace TextCompression.Files;

/// <summary>A file that output is made from, as it was just before it was read.</summary>
internal sealed class SourceFile(string path)
{
    private readonly object _stamp = Platform.Current.Stamp(path);

    public string Path => path;

    /// <summary>For a link, the time of the file that it leads to.</summary>
    public DateTime Modified { get; } = File.GetLastWriteTimeUtc(Platform.Current.FollowLink(path));

    public bool HasChanged => !Platform.Current.Stamp(path).Equals(_stamp);
}
