using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>
/// Gives one file after another to a writer, through one buffer, and keeps a file's faults apart from the writer's.
/// </summary>
/// <param name="onProgress">Is told how much of the file has been read.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class FileContent(Action<long> onProgress, CancellationToken cancellation) : FormatReader
{
    private readonly PooledArray<byte> _buffer = new(256 << 10);
    private FileStream? _file;

    public override string FormatName => "Plain";

    public long Position { get; private set; }

    /// <summary>What reading a file has thrown last.</summary>
    public Exception? Fault { get; private set; }

    public void Open(string path)
    {
        _file?.Dispose();
        (_file, Position) = (Platform.Current.OpenRead(path), 0);
    }

    public override ArraySegment<byte> Read()
    {
        cancellation.ThrowIfCancellationRequested();
        onProgress(Position);
        try
        {
            int count = _file!.Read(_buffer.Array, 0, _buffer.Span.Length);
            Position += count;
            return new(_buffer.Array, 0, count);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Fault = failure;
            throw;
        }
    }

    public override void Dispose()
    {
        _file?.Dispose();
        _buffer.Dispose();
    }
}
