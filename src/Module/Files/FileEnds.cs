using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>
/// A glance at a file's first or last bytes. It finds none in a pipe, which a glance would empty, or in a file that does not
/// open, which the work itself will report.
/// </summary>
internal static class FileEnds
{
    public static byte[] Start(string path) => Read(path, TextShape.SampleBytes, atEnd: false);

    public static byte[] End(string path, int count) => Read(path, count, atEnd: true);

    private static byte[] Read(string path, int count, bool atEnd)
    {
        try
        {
            if (!File.Exists(path) || Platform.Current.IsSpecial(path))
            {
                return [];
            }

            using FileStream file = Platform.Current.OpenRead(path);
            file.Position = atEnd ? Math.Max(0, file.Length - count) : 0;
            using SourceBuffer source = new(file);
            ReadOnlySpan<byte> bytes = source.Peek(count);
            return [.. bytes[..Math.Min(count, bytes.Length)]];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return [];
        }
    }
}
