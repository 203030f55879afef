using System.ComponentModel;
using System.Runtime.InteropServices;

namespace TextCompression.Files;

internal sealed class WindowsPlatform : Platform
{
    private const int DiscretionaryList = 4;
    private const int ReplaceExisting = 1;
    private const int WriteThrough = 8;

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
            CopyAccessList(model, path);
        }

        return file;
    }

    // Two access lists have no simple intersection, so a file that is appended to keeps its own.
    public override void Restrict(FileStream file, string path, string model)
    {
    }

    public override bool Rename(string from, string to, bool replace)
    {
        if (MoveFileEx(from, to, WriteThrough | (replace ? ReplaceExisting : 0)))
        {
            return true;
        }

        Win32Exception cause = new();
        return !replace && File.Exists(to)
            ? false
            : throw new IOException($"'{to}' could not be written: {cause.Message}", cause);
    }

    // The rename is written through already.
    public override void FlushFolder(string path)
    {
    }

    // Under another name the source is still safe: a file that is open cannot be replaced.
    public override object? Identity(string path) => File.Exists(path) ? path.ToUpperInvariant() : null;

    public override bool IsSpecial(string path) => path.StartsWith(@"\\.\", StringComparison.Ordinal);

    public override object Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc, file.CreationTimeUtc) : new object();

    public override bool HasWriter(string path) => IsLocked(path);

    // File systems with no access lists, such as FAT, refuse both calls.
    private static void CopyAccessList(string from, string to)
    {
        byte[] descriptor = new byte[1 << 16];
        if (GetFileSecurity(from, DiscretionaryList, descriptor, descriptor.Length, out _))
        {
            _ = SetFileSecurity(to, DiscretionaryList, descriptor);
        }
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern bool MoveFileEx(string from, string to, int flags);

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    private static extern bool GetFileSecurity(string path, int information, [Out] byte[] descriptor, int length, out int needed);

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    private static extern bool SetFileSecurity(string path, int information, byte[] descriptor);
}
