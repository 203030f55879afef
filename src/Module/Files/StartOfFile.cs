namespace TextCompression.Files;

/// <summary>The bytes that a file had at one moment, whatever has been added since.</summary>
internal sealed class StartOfFile(Stream file, long length) : StreamWrapper(file)
{
    public override long Length => length;

    public override int Read(byte[] buffer, int offset, int count) =>
        Inner.Read(buffer, offset, (int)Math.Max(0, Math.Min(count, length - Position)));
}
