using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

internal sealed class UnixPlatform : Platform
{
    private const int Permissions = 0b111_111_111;
    private const int OwnerWrite = 0b010_000_000;
    private const int Owner = 0b111_000_000;
    private const int Others = 0b000_000_111;
    private const uint Unchanged = uint.MaxValue;

    public override StringComparer PathComparer => StringComparer.Ordinal;

    // FileStream takes an advisory lock, which fails on a log that a .NET program holds and would hold up appenders.
    // Where the plain call fails, FileStream is asked for its better error.
    public override FileStream OpenRead(string path) => TryOpen(path) is { } handle ? new(handle, FileAccess.Read, Unbuffered) : base.OpenRead(path);

    public override FileStream Create(string path, string? model)
    {
        if (model is null || Stat(path: model, out FileStatus source) != 0)
        {
            return CreateNew(path);
        }

#if NET
        FileStream file = OperatingSystem.IsWindows() ? throw new PlatformNotSupportedException() : new(path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = 0,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        });
#else
        FileStream file = CreateNew(path);
#endif

        // Only root can give a file away, and others can pick only among their own groups. File systems such as FAT refuse all three.
        int descriptor = Descriptor(file.SafeFileHandle);
        bool hasGroup = ChangeOwner(descriptor, source.User, source.Group) == 0 || ChangeOwner(descriptor, Unchanged, source.Group) == 0;
        _ = ChangeMode(descriptor, Allowed(source, hasGroup));
        return file;
    }

    public override void Restrict(FileStream file, string path, string model)
    {
        if (Stat(path, out FileStatus target) == 0 && Stat(model, out FileStatus source) == 0)
        {
            const int ReadByOthers = 0b000_100_100;
            int excess = target.Mode & ReadByOthers & ~Allowed(source, hasGroup: target.Group == source.Group);
            if (excess != 0 && ChangeMode(Descriptor(file.SafeFileHandle), target.Mode & Permissions & ~excess) != 0)
            {
                throw new UnauthorizedAccessException($"More users can read '{path}' than its source, and its permissions cannot be changed.");
            }
        }
    }

    public override bool Rename(string from, string to, bool replace)
    {
        // A link fails where the name is taken, with no gap between the check and the act. Not every file system has links.
        if (!replace && Link(from, to) == 0)
        {
            File.Delete(from);
            return true;
        }

        if (!replace && LinkStat(to, out _) == 0)
        {
            return false;
        }

        return UnixCalls.Rename(from, to) == 0 ? true : throw LastError($"'{to}' could not be written");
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

    public override bool IsSameFile(string first, string second) =>
        Stat(first, out FileStatus one) == 0 && Stat(second, out FileStatus other) == 0 && one.Identity == other.Identity;

    public override bool IsSpecial(string path) => Stat(path, out FileStatus status) == 0 && !status.IsFileOrFolder;

    public override object Stamp(string path) =>
        Stat(path, out FileStatus status) == 0 ? (status.Identity, status.Size, status.Modified, status.ModifiedNanoseconds) : new object();

    // Linux lists each process's open files as links, with the owner's write bit set on those that are open for writing.
    public override bool HasWriter(string path) => IsLocked(path) || Entries("/proc")
        .Where(process => char.IsDigit(process[^1]))
        .SelectMany(process => Entries(process + "/fd"))
        .Any(link => LinkStat(link, out FileStatus status) == 0 && (status.Mode & OwnerWrite) != 0 && IsSameFile(link, path));

    /// <summary>The source's permissions. In another group, neither that group nor the rest may have more than both had.</summary>
    private static int Allowed(FileStatus source, bool hasGroup)
    {
        int shared = source.Mode & (source.Mode >> 3) & Others;
        return hasGroup ? source.Mode & Permissions : (source.Mode & Owner) | (shared << 3) | shared;
    }

    private static string[] Entries(string folder)
    {
        try
        {
            return Directory.GetFileSystemEntries(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static SafeFileHandle? TryOpen(string path) =>
        Open(path, ReadOnlyCloseOnExec, 0) is var descriptor && descriptor.ToInt64() >= 0 ? new(descriptor, ownsHandle: true) : null;

    private static int Descriptor(SafeFileHandle handle) => handle.DangerousGetHandle().ToInt32();

    private static IOException LastError(string what) => new($"{what}: {new Win32Exception(Marshal.GetLastWin32Error()).Message}.");
}
