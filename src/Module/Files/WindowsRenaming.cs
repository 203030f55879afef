using System.Diagnostics;
using System.Text;
using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.WindowsCalls;

namespace TextCompression.Files;

/// <summary>Renames on Windows, where the usual call replaces no file that is read-only, or that anybody has open.</summary>
internal static class WindowsRenaming
{
    private const int ReplaceExisting = 1, WriteThrough = 8;

    /// <summary>A virus scanner or an indexer opens a new file for a moment.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <inheritdoc cref="Platform.Rename"/>
    public static bool Rename(string from, string to, bool replace)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); ; Thread.Sleep(20))
        {
            int error = Move(from, to, replace ? ReplaceExisting : 0);
            if (error is AccessDenied or SharingViolation && replace && File.Exists(to))
            {
                error = TryReplaceAsUnixDoes(from, to) ? 0 : ReplaceInTwoSteps(from, to);
            }

            if (error == 0 || (!replace && File.Exists(to)))
            {
                return error == 0;
            }

            if (error != SharingViolation || waited.Elapsed > Patience)
            {
                string cause = error == SharingViolation ? "Another program has it open" : Describe(error);
                throw new IOException($"'{to}' could not be written: {cause}.");
            }
        }
    }

    private static int Move(string from, string to, int flags = 0) =>
        MoveFileEx(Native(from), Native(to), flags | WriteThrough) ? 0 : LastErrorCode;

    /// <summary>NTFS can do so since Windows 10 and Server 2019. Readers that share deletion go on with the old file.</summary>
    private static bool TryReplaceAsUnixDoes(string from, string to)
    {
        const int Replace = 1, PosixSemantics = 2, IgnoreReadOnly = 0x40;

        // FILE_RENAME_INFO: the flags and a folder's handle, each as wide as a pointer, then the name's length and the name.
        byte[] name = Encoding.Unicode.GetBytes(Native(to));
        byte[] request = [.. new byte[2 * IntPtr.Size], .. BitConverter.GetBytes(name.Length), .. name, 0, 0, 0, 0];
        request[0] = Replace | PosixSemantics | IgnoreReadOnly;
        using SafeFileHandle? file = TryOpen(from, DeleteRight, ShareAll, 0, out _);
        return file is not null && SetFileInformationByHandle(file, InformationClass.RenameEx, request, request.Length);
    }

    /// <summary>A file that cannot be replaced can still be renamed. Between the steps its name holds nothing.</summary>
    private static int ReplaceInTwoSteps(string from, string to)
    {
        string aside = Path.ChangeExtension(from, ".old");
        int error = Move(to, aside);
        if (error != 0)
        {
            return error;
        }

        error = Move(from, to);
        if (error == 0)
        {
            Platform.Current.DeleteIfPossible(aside);
        }
        else if (Move(aside, to) != 0)
        {
            throw new IOException($"'{to}' could not be written: {Describe(error)}. What it held is in '{aside}'.");
        }

        return error;
    }
}
