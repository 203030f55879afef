using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>Turns the untrusted name of a zip entry into a path that stays below its destination.</summary>
internal static class EntryPath
{
    public static string Relative(string entryName)
    {
        string[] parts = [.. entryName.Split('/').Where(part => part is not ("" or "."))];
        return parts.Length == 0 || entryName[0] == '/' || Array.Exists(parts, IsUnsafe)
            ? throw new ItemException(
                "UnsafeEntryName",
                ErrorCategory.SecurityError,
                "Its name is not a path inside the destination. Pick it with -Entry, and name its file with -DestinationPath.")
            : Path.Combine(parts);
    }

    // Windows drops trailing dots and blanks, so ".. " also leads up. Its invalid characters include the colon of a drive.
    private static bool IsUnsafe(string part) =>
        part.TrimEnd('.', ' ').Length == 0 || part.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0;
}
