namespace TextCompression.Codecs.Formats;

internal static class WriterExtensions
{
    /// <summary>Small enough to stay in the cache between the read and the writer's copy.</summary>
    private const int ReadBytes = 1 << 18;

    /// <summary>Writes the rest of a stream, finishes, and returns how many bytes that was.</summary>
    public static long WriteAll(this FormatWriter writer, Stream source)
    {
        using PooledArray<byte> buffer = new(ReadBytes);
        long total = 0;
        for (int count; (count = source.Read(buffer.Array, 0, ReadBytes)) > 0; total += count)
        {
            writer.Write(buffer.Span[..count]);
        }

        writer.Finish();
        return total;
    }
}
