using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

internal sealed class UnixPlatform : Platform
{
    private const int Permissions = 0b111_111_111;
    private const int Owner = 0b111_000_000;
    private const int Others = 0b000_000_111;
    private const uint Unchanged = uint.MaxValue;

    // .NET resolves a link's ".." by name, which gives another file where the link's folder is itself reached through a link.
    public override string FollowLink(string path) =>
        LinkStat(path, out FileStatus status) == 0 && status.IsLink ? RealPath(path) ?? path : path;

    // FileStream takes an advisory lock, which fails on a log that a .NET program holds and would hold up appenders.
    // Where the plain call fails, FileStream is asked for its better error.
    public override FileStream OpenRead(string path) =>
        TryOpen(path) is { } handle ? new(handle, FileAccess.Read, Unbuffered) : base.OpenRead(path);

    public override FileStream Create(string path, string? model)
    {
        if (model is null || Stat(path: model, out FileStatus source) != 0)
        {
            return CreateNew(path);
        }

        FileStream file = CreatePrivate(path);
        CopyPermissions(model, source, Descriptor(file.SafeFileHandle), path);
        return file;
    }

    public override FileStream CreateForAll(string path, IReadOnlyList<string> models)
    {
        const int ReadWrite = 0b110_110_110, OwnerReadWrite = 0b110_000_000;
        Dictionary<(uint User, uint Group, int Mode, bool HasList), FileStatus> kinds = [];
        foreach (string model in models)
        {
            if (Stat(model, out FileStatus status) == 0)
            {
                kinds[(status.User, status.Group, status.Mode, AccessList.Of(model).Length > 0)] = status;
            }
        }

        FileStream file = CreatePrivate(path);
        int descriptor = Descriptor(file.SafeFileHandle);
        uint Common(IEnumerable<uint> ids) => ids.Distinct().ToList() is [uint only] ? only : Unchanged;
        _ = ChangeOwner(descriptor, Unchanged, Common(kinds.Keys.Select(kind => kind.Group)));

        // It stays private where its folder has handed down an access list that cannot be taken away.
        if (kinds.Count > 0 && AccessList.TrySet(descriptor, path, []) && FileStat(descriptor, out FileStatus own) == 0)
        {
            int mode = kinds.Aggregate(
                ReadWrite, (rights, kind) => rights & Allowed(kind.Value, kind.Key.Group == own.Group, !kind.Key.HasList));
            _ = ChangeMode(descriptor, mode | OwnerReadWrite);
        }

        _ = ChangeOwner(descriptor, Common(kinds.Keys.Select(kind => kind.User)), Unchanged);
        return file;
    }

    public override void Restrict(FileStream file, string path, string model)
    {
        if (Stat(path, out FileStatus target) != 0 || Stat(model, out FileStatus source) != 0)
        {
            return;
        }

        const int ReadByOthers = 0b000_100_100;
        bool hasGroup = target.Group == source.Group;
        byte[] list = AccessList.Of(model);
        bool hasList = list.SequenceEqual(AccessList.Of(path)) && (hasGroup || list.Length == 0);
        int excess = target.Mode & ReadByOthers & ~Allowed(source, hasGroup, hasList);
        if (excess != 0 && ChangeMode(Descriptor(file.SafeFileHandle), target.Mode & Permissions & ~excess) != 0)
        {
            throw new UnauthorizedAccessException($"More users can read '{path}' than this, and only its owner can change that.");
        }
    }

    public override (DateTime ModifiedUtc, int? Mode) TimeAndMode(string path) =>
        Stat(path, out FileStatus status) == 0 ? (status.ModifiedUtc, status.Mode & 0xFFF) : base.TimeAndMode(path);

    public override void SetModified(FileStream file, DateTime utc) => File.SetLastWriteTimeUtc(file.Name, utc);

    public override bool Rename(string from, string to, bool replace) => UnixRenaming.Rename(from, to, replace);

    public override void FlushFile(FileStream file)
    {
        // Some runtimes drop the error of this call, and a network file system may not report a full disk any sooner.
        const int Invalid = 22, NotSupportedOnLinux = 95, NotSupportedOnMac = 45;
        if (Sync(Descriptor(file.SafeFileHandle)) != 0
            && Marshal.GetLastWin32Error() is not (Invalid or NotSupportedOnLinux or NotSupportedOnMac))
        {
            throw new IOException(new Win32Exception(Marshal.GetLastWin32Error()).Message);
        }

        if (!IsLinux)
        {
            // On macOS it takes .NET's stronger call to empty the drive's own cache.
            base.FlushFile(file);
        }
    }

    public override void StartFlush(FileStream file)
    {
        // With this flag alone the call takes no write error for itself, so the flush still reports it.
        const uint StartWriting = 2;
        if (IsLinux)
        {
            _ = SyncRange(Descriptor(file.SafeFileHandle), offset: 0, length: 0, StartWriting);
        }
    }

    public override void DropFromCache(FileStream file)
    {
        const int NotNeeded = 4;
        if (IsLinux)
        {
            _ = Advise(Descriptor(file.SafeFileHandle), offset: 0, length: 0, NotNeeded);
        }
    }

    public override void FlushFolder(string path)
    {
        // Some file systems cannot flush a folder, and a drop folder cannot be opened. There is no more to be done on those.
        using SafeFileHandle? folder = TryOpen(path);
        const int InputOutputError = 5;
        if (folder is not null && Sync(Descriptor(folder)) != 0 && Marshal.GetLastWin32Error() == InputOutputError)
        {
            throw LastError($"'{path}' could not be flushed");
        }
    }

    public override object? Identity(string path) => Stat(path, out FileStatus status) == 0 ? status.Identity : null;

    public override object Identity(FileStream file) => FileStat(Descriptor(file.SafeFileHandle), out FileStatus status) == 0
        ? status.Identity
        : throw LastError("An open file could not be examined");

    public override bool IsSpecial(string path) => Stat(path, out FileStatus status) == 0 && !status.IsFileOrFolder;

    public override object Stamp(string path) => Stat(path, out FileStatus status) == 0 ? status.Stamp : new object();

    public override bool HasWriter(string path)
    {
        using SafeFileHandle? file = TryOpen(path);
        return file is not null && (UnixLocks.KeepsReadersOut(file) || (IsLinux && LinuxWriters.Exist(Descriptor(file), path)));
    }

    public override FileStream? TryLock(string path)
    {
        FileStream file = TryOpen(path, ReadWriteCloseOnExec) is { } handle
            ? new(handle, FileAccess.ReadWrite, Unbuffered)
            : new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, Unbuffered);
        bool isLocked = false;
        try
        {
            isLocked = UnixLocks.TryLockAlone(file.SafeFileHandle, path);
            return isLocked ? file : null;
        }
        finally
        {
            if (!isLocked)
            {
                file.Dispose();
            }
        }
    }

    public override void EnsureLocksWork(FileStream file, string destination) =>
        UnixLocks.TryLockAlone(file.SafeFileHandle, destination);

    public override IDisposable? TryClaim(string path)
    {
        SafeFileHandle? file = TryOpen(path);
        if (file is not null && !UnixLocks.KeepsReadersOut(file))
        {
            return file;
        }

        file?.Dispose();
        return null;
    }

    public override bool IsInLockedFolder(string path)
    {
        const int MayWrite = 2;
        return Access(Path.GetDirectoryName(path)!, MayWrite) != 0;
    }

    private static FileStream CreatePrivate(string path) =>
#if NET
        OperatingSystem.IsWindows() ? throw new PlatformNotSupportedException() : new(path, options: new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = 0,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        });
#else
        CreateNew(path);
#endif

    // Only root can give a file away, and others can pick only among their own groups. File systems such as FAT refuse it all.
    private static void CopyPermissions(string model, FileStatus source, int descriptor, string path)
    {
        bool hasGroup = ChangeOwner(descriptor, source.User, source.Group) == 0
            || ChangeOwner(descriptor, Unchanged, source.Group) == 0;
        byte[] list = AccessList.Of(model);
        bool hasList = (hasGroup || list.Length == 0) && AccessList.TrySet(descriptor, path, list);
        _ = ChangeMode(descriptor, Allowed(source, hasGroup, hasList));
    }

    /// <summary>
    /// The source's permissions. In another group, neither that group nor the rest may have more than both had. Under another
    /// access list, only the owner is sure to have had any.
    /// </summary>
    private static int Allowed(FileStatus source, bool hasGroup, bool hasList)
    {
        // What a folder holds is closed to those who may not enter it.
        const int Enter = 0b001_001_001;
        int mode = source.IsFolder ? source.Mode & ((source.Mode & Enter) * Others) : source.Mode;
        int shared = hasList ? mode & (mode >> 3) & Others : 0;
        return hasGroup && hasList ? mode & Permissions : (mode & Owner) | (shared << 3) | shared;
    }
}
