using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines.Following;

/// <summary>Some bytes of a file as a source of their own, which does not grow with the file and leaves it open.</summary>
internal sealed class SourceSlice : Stream
{
    private readonly Stream _file;
    private readonly long _start;

    public SourceSlice(Stream file, long start, long end) =>
        (_file, _start, Length, Source) = (file, start, end - start, new(this));

    public SourceBuffer Source { get; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        _file.Position = _start + Position;
        int read = _file.Read(buffer, offset, (int)Math.Max(0, Math.Min(count, Length - Position)));
        Position += read;
        return read;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : Length);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Source.Dispose();
        base.Dispose(disposing);
    }
}
