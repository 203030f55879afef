using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TextCompression.Files;

/// <summary>
/// System calls. The layout of stat and the flags of open differ between systems, so those go through the shim that every
/// .NET runtime carries, where they are the same everywhere.
/// </summary>
#pragma warning disable CA2101 // On Unix the default string marshalling is UTF-8, and netstandard2.0 has no way to say so.
internal static class UnixCalls
{
    public const int ReadOnlyCloseOnExec = 0x10, ReadWriteCloseOnExec = 0x12;

    private const string Shim = "libSystem.Native";

    /// <summary>From the year 1 to 1970.</summary>
    private const long EpochSeconds = 62_135_596_800;

    public static bool IsLinux => RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    public static int Descriptor(SafeFileHandle handle) => handle.DangerousGetHandle().ToInt32();

    public static SafeFileHandle? TryOpen(string path, int flags = ReadOnlyCloseOnExec) =>
        Open(path, flags, 0) is var opened && opened.ToInt64() >= 0 ? new(opened, ownsHandle: true) : null;

    public static IOException LastError(string what) =>
        new($"{what}: {new Win32Exception(Marshal.GetLastWin32Error()).Message}.");

    [DllImport(Shim, EntryPoint = "SystemNative_Open")]
    public static extern IntPtr Open(string path, int flags, int mode);

    [DllImport(Shim, EntryPoint = "SystemNative_Stat")]
    public static extern int Stat(string path, out FileStatus status);

    [DllImport(Shim, EntryPoint = "SystemNative_LStat")]
    public static extern int LinkStat(string path, out FileStatus status);

    [DllImport(Shim, EntryPoint = "SystemNative_FStat", SetLastError = true)]
    public static extern int FileStat(nint descriptor, out FileStatus status);

    [DllImport(Shim, EntryPoint = "SystemNative_RealPath")]
    public static extern string? RealPath(string path);

    [DllImport("libc", EntryPoint = "access")]
    public static extern int Access(string path, int rights);

    [DllImport("libc", EntryPoint = "fchmod")]
    public static extern int ChangeMode(int descriptor, int mode);

    [DllImport("libc", EntryPoint = "fchown")]
    public static extern int ChangeOwner(int descriptor, uint user, uint group);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    public static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static extern int Lock(int descriptor, int operation);

    /// <summary>For macOS alone.</summary>
    [DllImport("libc", EntryPoint = "renamex_np")]
    public static extern int RenameOnMac(string from, string to, uint flags);

    /// <summary>For Linux alone, like the six calls after it.</summary>
    [DllImport("libc", EntryPoint = "renameat2")]
    public static extern int RenameAt(int fromFolder, string from, int toFolder, string to, uint flags);

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    public static extern int Control(int descriptor, int command, nint argument);

    [DllImport("libc", EntryPoint = "sync_file_range")]
    public static extern int SyncRange(int descriptor, long offset, long length, uint flags);

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    public static extern int Advise(int descriptor, nint offset, nint length, int advice);

    [DllImport("libc", EntryPoint = "getxattr")]
    public static extern nint GetAttribute(string path, string name, [Out] byte[]? value, nint length);

    [DllImport("libc", EntryPoint = "fsetxattr")]
    public static extern int SetAttribute(int descriptor, string name, byte[] value, nint length, int flags);

    [DllImport("libc", EntryPoint = "fremovexattr")]
    public static extern int RemoveAttribute(int descriptor, string name);

    [DllImport("libc", EntryPoint = "link")]
    public static extern int Link(string existing, string name);

    [DllImport("libc", EntryPoint = "rename", SetLastError = true)]
    public static extern int Rename(string from, string to);

    /// <summary>The shim's FileStatus, with room for the fields that later runtimes add at its end.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct FileStatus
    {
        [FieldOffset(4)] public readonly int Mode;
        [FieldOffset(8)] public readonly uint User;
        [FieldOffset(12)] public readonly uint Group;
        [FieldOffset(16)] private readonly long _size;
        [FieldOffset(40)] private readonly long _modified;
        [FieldOffset(48)] private readonly long _modifiedNanoseconds;
        [FieldOffset(56)] private readonly long _changed;
        [FieldOffset(64)] private readonly long _changedNanoseconds;
        [FieldOffset(88)] private readonly long _device;
        [FieldOffset(104)] private readonly long _inode;

        public (long Device, long Inode) Identity => (_device, _inode);

        /// <summary>It has the time of the last change too, which, unlike the modification time, no writer can set.</summary>
        public object Stamp => (Identity, _size, _modified, _modifiedNanoseconds, _changed, _changedNanoseconds);

        /// <summary>Some file systems take times that no DateTime holds.</summary>
        public DateTime ModifiedUtc => new(
            (Math.Max(0, Math.Min(_modified + EpochSeconds, DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond))
                * TimeSpan.TicksPerSecond) + (_modifiedNanoseconds / 100),
            DateTimeKind.Utc);

        public bool IsFolder => (Mode & 0xF000) == 0x4000;

        public bool OwnerMayWrite => (Mode & 0b010_000_000) != 0;

        public bool IsLink => (Mode & 0xF000) == 0xA000;

        public bool IsFileOrFolder => (Mode & 0xF000) is 0x8000 or 0x4000;
    }
}
