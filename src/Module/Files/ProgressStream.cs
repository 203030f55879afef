using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>A source that stops at Ctrl+C and shows how far it has been read.</summary>
internal sealed class ProgressStream(Stream source, CompressionCmdlet cmdlet, string item) : StreamWrapper(source)
{
    private readonly ProgressBar _bar = new(cmdlet, item);

    public override int Read(byte[] buffer, int offset, int count)
    {
        cmdlet.Cancellation.ThrowIfCancellationRequested();
        if (_bar.IsDue && CanSeek)
        {
            _bar.Show(Position, Length);
        }

        return base.Read(buffer, offset, count);
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        _bar.Dispose();
    }
}
