using System.Globalization;

namespace TextCompression.Files;

/// <summary>The names that -Timestamp gives.</summary>
internal static class StampedName
{
    /// <summary>For app.log.tcz: app.log-20260301-235959.tcz, app.log-20260301-235959-2.tcz, and so on without end.</summary>
    public static IEnumerable<string> Candidates(string path, DateTime modifiedUtc)
    {
        string extension = Path.GetExtension(path);
        string stem = path[..^extension.Length]
            + modifiedUtc.ToLocalTime().ToString("-yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        yield return stem + extension;
        for (int counter = 2; ; counter++)
        {
            yield return $"{stem}-{counter}{extension}";
        }
    }
}
