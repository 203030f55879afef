using static TextCompression.Files.UnixCalls;

namespace TextCompression.Files;

/// <summary>Renames on Unix, where no one call refuses a taken name on every file system.</summary>
internal static class UnixRenaming
{
    /// <inheritdoc cref="Platform.Rename"/>
    public static bool Rename(string from, string to, bool replace)
    {
        if (replace)
        {
            Replace(from, to);
            return true;
        }

        // Each of these fails where the name is taken, with no gap between the check and the act.
        if (Link(from, to) == 0)
        {
            Platform.Current.DeleteIfPossible(from);
            return true;
        }

        return !IsTaken(to) && (TryRenameExclusively(from, to) || TryReplacePlaceholder(from, to));
    }

    private static bool IsTaken(string path) => LinkStat(path, out _) == 0;

    private static void Replace(string from, string to)
    {
        if (UnixCalls.Rename(from, to) != 0)
        {
            throw LastError($"'{to}' could not be written");
        }
    }

    private static bool TryRenameExclusively(string from, string to)
    {
        const int CurrentFolder = -100;
        const uint NoReplaceOnLinux = 1, ExclusiveOnMac = 4;
        try
        {
            return (IsLinux
                ? RenameAt(CurrentFolder, from, CurrentFolder, to, NoReplaceOnLinux)
                : RenameOnMac(from, to, ExclusiveOnMac)) == 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

    /// <summary>
    /// Takes the name with an empty file. That is locked, or an append could go into it and be replaced with it.
    /// </summary>
    private static bool TryReplacePlaceholder(string from, string to)
    {
        FileStream placeholder;
        try
        {
            placeholder = new(to, FileMode.CreateNew, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (IsTaken(to))
        {
            return false;
        }

        using (placeholder)
        {
            if (placeholder.Length > 0)
            {
                return false;
            }

            try
            {
                Replace(from, to);
                return true;
            }
            catch (IOException)
            {
                Platform.Current.DeleteIfPossible(to);
                throw;
            }
        }
    }
}
