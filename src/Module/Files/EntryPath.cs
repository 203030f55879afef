using System.Text.RegularExpressions;
using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>Turns the untrusted name of an entry into a path that stays below its destination.</summary>
internal static class EntryPath
{
    public static string Relative(string entryName)
    {
        string[] parts = [.. entryName.Split('/').Where(part => part is not ("" or "."))];
        return parts.Length == 0 || entryName[0] == '/' || Array.Exists(parts, IsUnsafe)
            ? throw new ItemException(
                "UnsafeEntryName",
                ErrorCategory.SecurityError,
                "Its name is not that of a file inside the destination. "
                + "Pick it with -Entry, and name its file with -DestinationPath.")
            : Path.Combine(parts);
    }

    // Windows drops trailing dots and blanks, so ".. " also leads up. Its invalid characters include the colon of a drive.
    private static bool IsUnsafe(string part) =>
        part.TrimEnd('.', ' ').Length == 0 || part.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0 || IsDevice(part);

    // Windows keeps these names for devices, in every folder and with any extension.
    private static bool IsDevice(string part) => Platform.Current is WindowsPlatform && Regex.IsMatch(
        part,
        @"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9\u00B9\u00B2\u00B3]) *(\.|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
