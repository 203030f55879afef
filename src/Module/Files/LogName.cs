using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines.Following;

namespace TextCompression.Files;

/// <summary>The path of a log that is followed. It takes no lock, so it never holds up a writer.</summary>
internal sealed class LogName(string path, Func<SourceBuffer, StandardFormat?> detect) : ILogName
{
    public Stream? OpenSuccessor(Stream file)
    {
        if (Platform.Current.Identity(path)?.Equals(IdentityOf(file)) != false || Platform.Current.IsSpecial(path))
        {
            return null;
        }

        try
        {
            FileStream next = Platform.Current.OpenRead(path);
            if (next.Length > 0 && !IdentityOf(next).Equals(IdentityOf(file)))
            {
                return next;
            }

            next.Dispose();
        }
        catch (IOException)
        {
            // It has been moved on already, or its maker does not share it yet.
        }

        return null;
    }

    // On Windows a file that is being replaced may have one of our temporary names for a moment.
    public bool WasRenamed(Stream file)
    {
        object identity = IdentityOf(file);
        return IfListable(() => Directory.EnumerateFiles(Path.GetDirectoryName(Platform.Current.FollowLink(path))!)
            .Where(other => !Path.GetFileName(other).StartsWith(".tcz-", StringComparison.Ordinal))
            .Any(other => identity.Equals(Platform.Current.Identity(other))));
    }

    public long SettledLength(Stream file)
    {
        // An append that is under way as the length is taken still has its journal, or else has ended by the second look.
        long length = file.Length;
        bool hasName = IdentityOf(file).Equals(Platform.Current.Identity(path));
        foreach ((string journal, long start) in (hasName ? IfListable(new AppendJournals(path).Left) : null) ?? [])
        {
            // A killed append may leave the journal of a part that is whole.
            length = start < length && new FileInfo(journal) is { Exists: true } part && length - start < part.Length
                ? start
                : length;
        }

        return Math.Min(length, file.Length);
    }

    public StandardFormat? Detect(SourceBuffer source) => detect(source);

    private static object IdentityOf(Stream file) => Platform.Current.Identity((FileStream)file);

    /// <summary>A user may be allowed to read a log and not to list its folder.</summary>
    private static T? IfListable<T>(Func<T> list)
    {
        try
        {
            return list();
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or DirectoryNotFoundException)
        {
            return default;
        }
    }
}
