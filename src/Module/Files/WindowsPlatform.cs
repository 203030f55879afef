using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.WindowsCalls;

namespace TextCompression.Files;

internal sealed class WindowsPlatform : Platform
{
    private const FileShare ShareAllButWriting = FileShare.Read | FileShare.Delete;

#if NET
    public override string FollowLink(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
#else
    public override string FollowLink(string path) => path;
#endif

    public override FileStream Create(string path, string? model)
    {
        // The new file is shared with no one, so nobody can open it before its access list is set.
        FileStream file = CreateNew(path);
        if (model is not null)
        {
            WindowsAccessList.Copy(model, path);
        }

        return file;
    }

    // A folder's list is no bar to what lies in it, so only those of the files count.
    public override FileStream CreateForAll(string path, IReadOnlyList<string> models)
    {
        List<string> files = [.. models.Where(File.Exists)];
        if (WindowsAccessList.AreAlike(files))
        {
            return Create(path, files.FirstOrDefault());
        }

        FileStream file = CreateNew(path);
        WindowsAccessList.KeepToOwner(path);
        return file;
    }

    // Two access lists have no simple intersection, so a file that is appended to keeps its own.
    public override void Restrict(FileStream file, string path, string model)
    {
    }

    // The handle has its rights from before the access list was set.
    public override void SetModified(FileStream file, DateTime utc)
    {
        if (!SetFileTime(file.SafeFileHandle, created: 0, accessed: 0, utc.ToFileTimeUtc()))
        {
            throw new IOException(Describe(LastErrorCode));
        }
    }

    public override bool Rename(string from, string to, bool replace) => WindowsRenaming.Rename(from, to, replace);

    // Most renames are written through already, and not every file system flushes a folder.
    public override void FlushFolder(string path)
    {
        using SafeFileHandle? folder = TryOpen(path, WriteData, ShareAll, AllowFolder, out _);
        _ = folder is not null && FlushFileBuffers(folder);
    }

    public override object? Identity(string path)
    {
        using SafeFileHandle? file = Examine(path);
        return file is not null ? Identity(file) : File.Exists(path) ? Native(path).ToUpperInvariant() : null;
    }

    public override object Identity(FileStream file) => Identity(file.SafeFileHandle);

    public override bool IsSpecial(string path) => Path.GetFullPath(path) is var full
        && full.StartsWith(@"\\.\", StringComparison.Ordinal) && full is not [_, _, _, _, _, ':', '\\', ..];

    // A folder's listing lags behind a file that is open, so this asks the file itself. Its time of change no writer sets.
    public override object Stamp(string path)
    {
        using SafeFileHandle? file = Examine(path);
        return file is not null
            && Ask(file, InformationClass.Basic, fields: 5) is [long created, _, long written, long changed, _]
            && Ask(file, InformationClass.Standard, fields: 3) is [_, long length, _]
                ? (Identity(file), length, created, written, changed)
                : new object();
    }

    public override bool HasWriter(string path)
    {
        using SafeFileHandle? file = TryOpen(path, ReadData, ShareAllButWriting, 0, out int error);
        return error == SharingViolation;
    }

    public override FileStream? TryLock(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.ReadWrite, ShareAllButWriting, Unbuffered);
        }
        catch (IOException failure) when ((failure.HResult & 0xFFFF) == SharingViolation)
        {
            return null;
        }
    }

    public override bool IsHeldByReader(string path) => !HasWriter(path);

    public override IDisposable? TryClaim(string path)
    {
        SafeFileHandle? file = TryOpen(path, DeleteRight, ShareAllButWriting, NoFollow, out int error);
        return error switch
        {
            0 or SharingViolation => file,
            AccessDenied => throw new UnauthorizedAccessException(Describe(error)),
            _ => throw new IOException($"It cannot be deleted: {Describe(error)}."),
        };
    }

    public override bool IsDeleteProtected(string path) => new FileInfo(path) is { Exists: true, IsReadOnly: true };

    public override void Delete(string path)
    {
        FileInfo? marked = IsDeleteProtected(path) ? new(path) { IsReadOnly = false } : null;
        try
        {
            File.Delete(path);
        }
        catch when (marked is not null)
        {
            marked.IsReadOnly = true;
            throw;
        }
    }

    /// <summary>Opens a file or folder in the way that no other process can refuse, and that refuses none.</summary>
    private static SafeFileHandle? Examine(string path) => TryOpen(path, ReadAttributes, ShareAll, AllowFolder, out _);

    private static long[]? Ask(SafeFileHandle file, InformationClass kind, int fields)
    {
        long[] answer = new long[fields];
        return GetFileInformationByHandleEx(file, kind, answer, fields * sizeof(long)) ? answer : null;
    }

    // ReFS needs the long id, FAT has only the short one, and some network drives give every file the id 0.
    private static object Identity(SafeFileHandle file)
    {
        if (Ask(file, InformationClass.Id, fields: 3) is [long volume, long low, long high] && (low | high) != 0)
        {
            return (volume, low, high);
        }

        uint[] older = new uint[13];
        if (GetFileInformationByHandle(file, older) && older is [.., uint serial, _, _, _, uint upper, uint lower]
            && (upper | lower) != 0)
        {
            return (serial, upper, lower);
        }

        char[] path = new char[short.MaxValue + 1];
        return GetFinalPathNameByHandle(file, path, path.Length, flags: 0) is > 0 and int length
            ? new string(path, 0, length).ToUpperInvariant()
            : new object();
    }
}
