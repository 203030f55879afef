using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>A source that can be stopped, and that tells a progress bar how far it has been read.</summary>
internal sealed class ProgressStream(Stream source, ProgressBar bar, CancellationToken cancellation) : StreamWrapper(source)
{
    private readonly long _length = source.CanSeek ? source.Length : 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (CanSeek)
        {
            bar.Report(Position, _length);
        }

        return base.Read(buffer, offset, count);
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        bar.Dispose();
    }
}
