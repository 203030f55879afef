using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TextCompression.Files;

/// <summary>System calls. A path goes through <see cref="Native"/> first.</summary>
internal static class WindowsCalls
{
    public const int AccessDenied = 5, SharingViolation = 32;
    public const int ReadData = 1, WriteData = 2, ReadAttributes = 0x80, DeleteRight = 0x10000;
    public const int AllowFolder = 0x0200_0000, NoFollow = 0x0020_0000;
    public const FileShare ShareAll = FileShare.ReadWrite | FileShare.Delete;

    private const string Kernel = "kernel32", Security = "advapi32";

    public enum InformationClass
    {
        Basic = 0,
        Standard = 1,
        Id = 18,
        RenameEx = 22,
    }

    public static int LastErrorCode => Marshal.GetLastWin32Error();

    /// <summary>The path as .NET resolves it, with the prefix that lifts the limit of 260 characters.</summary>
    public static string Native(string path) => Path.GetFullPath(path) switch
    {
        ['\\', '\\', '?' or '.', '\\', ..] prefixed => prefixed,
        ['\\', '\\', .. string share] => @"\\?\UNC\" + share,
        string local => @"\\?\" + local,
    };

    public static string Describe(int error) => new Win32Exception(error).Message.TrimEnd('.', ' ', '\r', '\n');

    /// <summary>An existing file; null, with the reason in <paramref name="error"/>, where it does not open so.</summary>
    public static SafeFileHandle? TryOpen(string path, int access, FileShare share, int flags, out int error)
    {
        SafeFileHandle file = CreateFile(Native(path), access, share, security: 0, FileMode.Open, flags, template: 0);
        error = file.IsInvalid ? LastErrorCode : 0;
        return file.IsInvalid ? null : file;
    }

    [DllImport(Kernel, CharSet = CharSet.Unicode, SetLastError = true)]
    public static extern bool MoveFileEx(string from, string to, int flags);

    [DllImport(Kernel, SetLastError = true)]
    public static extern bool SetFileTime(SafeFileHandle file, nint created, nint accessed, in long written);

    [DllImport(Kernel)]
    public static extern bool FlushFileBuffers(SafeFileHandle file);

    [DllImport(Kernel)]
    public static extern bool GetFileInformationByHandle(SafeFileHandle file, [Out] uint[] information);

    [DllImport(Kernel)]
    public static extern bool GetFileInformationByHandleEx(
        SafeFileHandle file, InformationClass kind, [Out] long[] information, int bytes);

    [DllImport(Kernel)]
    public static extern bool SetFileInformationByHandle(
        SafeFileHandle file, InformationClass kind, byte[] information, int bytes);

    [DllImport(Kernel, CharSet = CharSet.Unicode)]
    public static extern int GetFinalPathNameByHandle(SafeFileHandle file, [Out] char[] path, int length, int flags);

    [DllImport(Kernel)]
    public static extern nint LocalFree(nint memory);

    [DllImport(Security, CharSet = CharSet.Unicode)]
    public static extern bool GetFileSecurity(string path, int information, [Out] byte[] descriptor, int length, out int needed);

    [DllImport(Security, CharSet = CharSet.Unicode)]
    public static extern bool SetFileSecurity(string path, int information, byte[] descriptor);

    [DllImport(Security, CharSet = CharSet.Unicode, EntryPoint = "ConvertSecurityDescriptorToStringSecurityDescriptorW")]
    public static extern bool DescriptorToText(byte[] descriptor, int revision, int information, out nint text, out int length);

    [DllImport(Security, CharSet = CharSet.Unicode, EntryPoint = "ConvertStringSecurityDescriptorToSecurityDescriptorW")]
    public static extern bool TextToDescriptor(string text, int revision, out nint descriptor, out int length);

    [DllImport(Kernel, CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern SafeFileHandle CreateFile(
        string path, int access, FileShare share, nint security, FileMode mode, int flags, nint template);
}
