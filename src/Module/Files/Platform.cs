namespace TextCompression.Files;

/// <summary>What safe file handling needs and .NET does not offer on every system and framework.</summary>
internal abstract class Platform
{
    /// <summary>No buffer: every read and write here is large already.</summary>
    protected const int Unbuffered = 1;

    public static Platform Current { get; } = Path.DirectorySeparatorChar == '\\' ? new WindowsPlatform() : new UnixPlatform();

    /// <summary>Compares paths as the system's usual file system does.</summary>
    public static StringComparer PathComparer =>
        Current is WindowsPlatform ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The path of the file that a symbolic link leads to. Any other path stays as it is.</summary>
    public abstract string FollowLink(string path);

    /// <summary>Opens a file also while another process has it open for writing.</summary>
    public virtual FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, Unbuffered, FileOptions.SequentialScan);

    /// <summary>Makes a new file that is no more readable to others than <paramref name="model"/>, if that is given.</summary>
    public abstract FileStream Create(string path, string? model);

    /// <summary>Makes a new file that only those can read who can read all of these files and folders.</summary>
    public abstract FileStream CreateForAll(string path, IReadOnlyList<string> models);

    /// <summary>Takes from others the right to read a file where they may not read <paramref name="model"/>.</summary>
    public abstract void Restrict(FileStream file, string path, string model);

    /// <summary>The modification time of a file or a folder, and its twelve permission bits where the system has those.</summary>
    public virtual (DateTime ModifiedUtc, int? Mode) TimeAndMode(string path) =>
        (File.GetLastWriteTimeUtc(Directory.Exists(path) ? path : FollowLink(path)), null);

    /// <summary>Sets the modification time of a file that <see cref="Create"/> made, once all is written.</summary>
    public abstract void SetModified(FileStream file, DateTime utc);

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

    /// <summary>A value that is equal for two paths of one file or folder; null where there is none.</summary>
    public abstract object? Identity(string path);

    /// <summary>The same for an open file, whatever has become of its name.</summary>
    public abstract object Identity(FileStream file);

    public bool IsSameFile(string first, string second) => Identity(first)?.Equals(Identity(second)) ?? false;

    /// <summary>Whether a path names a device, a pipe or a socket.</summary>
    public abstract bool IsSpecial(string path);

    /// <summary>A value that is equal later only if, as far as the system tells, the same file is there unchanged.</summary>
    public abstract object Stamp(string path);

    /// <summary>Whether some process is known to have the file open for writing.</summary>
    public abstract bool HasWriter(string path);

    /// <summary>
    /// Opens a file for one writer among any readers; null while it is busy. Throws where no lock is to be had.
    /// </summary>
    public abstract FileStream? TryLock(string path);

    /// <summary>Throws unless the file system of a file that <see cref="Create"/> made has working locks.</summary>
    public virtual void EnsureLocksWork(FileStream file, string destination)
    {
    }

    /// <summary>Whether what keeps <see cref="TryLock"/> out is known to be a reader, and so no append that will end.</summary>
    public virtual bool IsHeldByReader(string path) => false;

    /// <summary>
    /// Keeps appenders, and on Windows all writers, from a file that is about to be deleted, until the result is disposed.
    /// Null where a process stands in the way.
    /// </summary>
    public abstract IDisposable? TryClaim(string path);

    /// <summary>Whether the file has a mark that forbids deleting it.</summary>
    public virtual bool IsDeleteProtected(string path) => false;

    /// <summary>Whether it is known to be denied to delete a file, in a way that <see cref="TryClaim"/> does not show.</summary>
    public virtual bool IsInLockedFolder(string path) => false;

    /// <summary>Deletes a file, also one with that mark.</summary>
    public virtual void Delete(string path) => File.Delete(path);

    /// <summary>For a file of our own making, whose staying behind is no reason to fail, or to hide another failure.</summary>
    public void DeleteIfPossible(string path)
    {
        try
        {
            Delete(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Its folder is gone or has turned read-only, or a virus scanner has it open.
        }
    }

    protected static FileStream CreateNew(string path) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, Unbuffered);
}
