using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

/// <summary>
/// The advisory locks of flock. FileStream takes them too, but goes on unlocked after any error except "it is held", and an
/// environment variable turns its locks off.
/// </summary>
internal static class UnixLocks
{
    private const int Shared = 1, Exclusive = 2, DoNotWait = 4;
    private const int Interrupted = 4;

    private static int WouldBlock => IsLinux ? 11 : 35;

    /// <summary>False while another holds a lock. Throws where the file system gives none.</summary>
    public static bool TryLockAlone(SafeFileHandle file, string path) => Request(file, Exclusive) switch
    {
        0 => true,
        int error when error == WouldBlock => false,
        _ => throw LastError($"Nothing was appended to '{path}', since it cannot be locked against other appends"),
    };

    /// <summary>
    /// Takes a shared lock, or says that another holds the exclusive one. Where there are no locks, nobody does.
    /// </summary>
    public static bool KeepsReadersOut(SafeFileHandle file) => Request(file, Shared) == WouldBlock;

    private static int Request(SafeFileHandle file, int kind)
    {
        int error;
        do
        {
            error = Lock(Descriptor(file), kind | DoNotWait) == 0 ? 0 : Marshal.GetLastWin32Error();
        }
        while (error == Interrupted);

        return error;
    }
}
