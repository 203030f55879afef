using Microsoft.Win32.SafeHandles;

namespace TextCompression.Files;

/// <summary>
/// Gives what is extracted the time and the mode of its entry. Some file systems refuse, which costs no content.
/// </summary>
internal static class EntryAttributes
{
    /// <summary>Without the bits that would run a stranger's program with our rights.</summary>
    private const int Permissions = 0b111_111_111;

    public static void SetMode(SafeFileHandle? file, int? mode)
    {
        if (Platform.Current is UnixPlatform && file is not null && mode is not null)
        {
            _ = UnixCalls.ChangeMode(UnixCalls.Descriptor(file), mode.Value & Permissions);
        }
    }

    public static void SetMode(string folder, int? mode)
    {
        using SafeFileHandle? opened = Platform.Current is UnixPlatform && mode is not null ? UnixCalls.TryOpen(folder) : null;
        SetMode(opened, mode);
    }

    public static bool TrySetTime(DateTime? utc, Action<DateTime> set)
    {
        try
        {
            if (utc is { } time)
            {
                set(time);
            }

            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            return false;
        }
    }
}
