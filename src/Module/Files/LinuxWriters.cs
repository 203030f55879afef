using System.Runtime.InteropServices;
using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

/// <summary>Finds out on Linux whether a process has a file open for writing.</summary>
internal static class LinuxWriters
{
    /// <param name="descriptor">The file, open for reading.</param>
    /// <param name="path">Its path.</param>
    public static bool Exist(int descriptor, string path) => AskByLease(descriptor, path) ?? IsListed(path);

    /// <summary>
    /// The kernel grants a read lease only while nobody at all can write, be it another user, another container or a memory
    /// mapping. Null where it does not say: only the owner and root may ask, and network drives refuse for other reasons too.
    /// </summary>
    private static bool? AskByLease(int descriptor, string path)
    {
        const int SetSignal = 10, SetLease = 1024, ReadLease = 0, NoLease = 2, TryAgain = 11;

        // A writer who comes during the lease raises a signal here. The default one would end the process; SIGURG is ignored.
        const int UrgentSignal = 23;
        if (Control(descriptor, SetSignal, UrgentSignal) != 0)
        {
            return null;
        }

        if (Control(descriptor, SetLease, ReadLease) == 0)
        {
            _ = Control(descriptor, SetLease, NoLease);
            return false;
        }

        bool isRefused = Marshal.GetLastWin32Error() == TryAgain;
        return isRefused && new DriveInfo(path).DriveType is DriveType.Fixed or DriveType.Ram ? true : null;
    }

    // Each process's open files are listed as links, with the owner's write bit set on those that are open for writing.
    private static bool IsListed(string path) => Entries("/proc")
        .Where(process => char.IsDigit(process[^1]))
        .SelectMany(process => Entries(process + "/fd"))
        .Any(link => LinkStat(link, out FileStatus status) == 0 && status.OwnerMayWrite
            && Platform.Current.IsSameFile(link, path));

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
}
