namespace TextCompression.Codecs.Formats;

internal static class Lookahead
{
    /// <summary>
    /// Bytes from further on in a source that is at its start and stays there: fewer where they are out of reach.
    /// </summary>
    public static byte[] At(SourceBuffer source, long position, int count)
    {
        if (position + count <= SourceBuffer.Capacity)
        {
            return [.. source.Peek((int)position + count).Skip((int)position).Take(count)];
        }

        if (!source.CanSeek || position >= source.Length)
        {
            return [];
        }

        source.Seek(position);
        byte[] bytes = [.. source.Peek(count).Take(count)];
        source.Seek(0);
        return bytes;
    }
}
