using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>A source that stops at Ctrl+C and shows how far it has been read. It owns the stream that it wraps.</summary>
internal sealed class ProgressStream(Stream source, CompressionCmdlet cmdlet, string item) : Stream
{
    private readonly ProgressBar _bar = new(cmdlet, item);

    public override bool CanRead => true;

    public override bool CanSeek => source.CanSeek;

    public override bool CanWrite => false;

    public override long Length => source.Length;

    public override long Position
    {
        get => source.Position;
        set => source.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        cmdlet.Cancellation.ThrowIfCancellationRequested();
        if (_bar.IsDue && CanSeek)
        {
            _bar.Show(Position, Length);
        }

        return source.Read(buffer, offset, count);
    }

    public override long Seek(long offset, SeekOrigin origin) => source.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        _bar.Dispose();
        base.Dispose(disposing);
    }
}
