namespace TextCompression.Files;

/// <summary>What safe file handling needs and .NET does not offer on every system and framework.</summary>
internal abstract class Platform
{
    /// <summary>No buffer: every read and write here is large already.</summary>
    protected const int Unbuffered = 1;

    public static Platform Current { get; } = Path.DirectorySeparatorChar == '\\' ? new WindowsPlatform() : new UnixPlatform();

    /// <summary>The path of the file that a symbolic link leads to. Any other path stays as it is.</summary>
    public abstract string FollowLink(string path);

    /// <summary>Opens a file also while another process has it open for writing.</summary>
    public virtual FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, Unbuffered, FileOptions.SequentialScan);

    /// <summary>Makes a new file that is no more readable to others than <paramref name="model"/>, if that is given.</summary>
    public abstract FileStream Create(string path, string? model);

    /// <summary>Takes from others the right to read a file where they may not read <paramref name="model"/>.</summary>
    public abstract void Restrict(FileStream file, string path, string model);

    /// <summary>Renames in one step. Without <paramref name="replace"/> it gives false where the name is taken.</summary>
    public abstract bool Rename(string from, string to, bool replace);

    /// <summary>Makes a file's content survive a power cut.</summary>
    public virtual void FlushFile(FileStream file) => file.Flush(flushToDisk: true);

    /// <summary>Sets the disk to work on what has been written, and does not wait, so that a later flush is short.</summary>
    public virtual void StartFlush(FileStream file)
    {
    }

    /// <summary>Makes later reads of a flushed file come from the disk, where the system allows that.</summary>
    public virtual void DropFromCache(FileStream file)
    {
    }

    /// <summary>Makes a folder's new and renamed entries survive a power cut.</summary>
    public abstract void FlushFolder(string path);

    /// <summary>A value that is equal for two paths of one file; null where there is no file.</summary>
    public abstract object? Identity(string path);

    public bool IsSameFile(string first, string second) => Identity(first)?.Equals(Identity(second)) ?? false;

    /// <summary>Whether a path names a device, a pipe or a socket.</summary>
    public abstract bool IsSpecial(string path);

    /// <summary>A value that is equal later only if, as far as the system tells, the same file is there unchanged.</summary>
    public abstract object Stamp(string path);

    /// <summary>Whether some process is known to have the file open for writing.</summary>
    public abstract bool HasWriter(string path);

    protected static FileStream CreateNew(string path) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, Unbuffered);

    /// <summary>Whether an open that tolerates readers alone is refused.</summary>
    protected static bool IsLocked(string path)
    {
        try
        {
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, Unbuffered).Dispose();
            return false;
        }
        catch (IOException failure) when (failure is not FileNotFoundException)
        {
            return true;
        }
    }
}
