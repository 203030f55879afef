namespace TextCompression.Files;

/// <summary>The last write time of a file that may grow, or be moved away, while it is being read.</summary>
internal sealed class LastWrite(string path)
{
    private DateTime _latest = Now(path);

    /// <summary>In UTC. It never goes back.</summary>
    public DateTime Latest() => _latest = Now(path) is var now && now > _latest ? now : _latest;

    private static DateTime Now(string path)
    {
        try
        {
            return File.GetLastWriteTimeUtc(Platform.Current.FollowLink(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return DateTime.MinValue;
        }
    }
}
