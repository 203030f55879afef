namespace TextCompression.Codecs.Archives;

/// <summary>
/// Bytes that are needed again: in memory while they are few, and then in a temporary file that only we can open.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private const int MemoryBytes = 8 << 20;

    /// <summary>All that has been added. Adding more may replace it.</summary>
    public Stream Stream { get; private set; } = new MemoryStream();

    /// <returns>Where the bytes start.</returns>
    public long Add(ArraySegment<byte> bytes)
    {
        try
        {
            if (Stream is MemoryStream memory && memory.Length + bytes.Count > MemoryBytes)
            {
                Stream = CreateFile();
                memory.WriteTo(Stream);
            }

            long start = Stream.Seek(0, SeekOrigin.End);
            Stream.Write(bytes.Array!, bytes.Offset, bytes.Count);
            return start;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new IOException($"Reading it takes a temporary file in '{Path.GetTempPath()}': {failure.Message}", failure);
        }
    }

    public void Dispose() => Stream.Dispose();

    // Where an open file can lose its name at once, not even a killed process leaves it behind.
    private static FileStream CreateFile()
    {
        bool isWindows = Path.DirectorySeparatorChar == '\\';
        string path = Path.GetTempFileName();
        FileStream file = new(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1,
            isWindows ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!isWindows)
        {
            File.Delete(path);
        }

        return file;
    }
}
