namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Hands an encoder its input in chunks of one size, so that how the caller divides it cannot change the output.
/// </summary>
internal abstract class ChunkedWriter(string methodName, Stream destination) : FormatWriter
{
    private const int ChunkBytes = 1 << 20;

    private readonly ByteBuffer _chunk = new();
    private bool _isFirst = true;

    public override string MethodName => methodName;

    /// <summary>Compressed bytes on their way to the destination.</summary>
    protected ByteBuffer Output { get; } = new();

    public override void Write(ReadOnlySpan<byte> data)
    {
        while (!data.IsEmpty)
        {
            // A full chunk waits for another byte, since only that shows that it is not the last.
            if (_chunk.Length == ChunkBytes)
            {
                Submit(isLast: false);
            }

            int count = Math.Min(data.Length, ChunkBytes - _chunk.Length);
            _chunk.Write(data[..count]);
            data = data[count..];
        }
    }

    public override void Finish() => Submit(isLast: true);

    public override void Dispose()
    {
        _chunk.Dispose();
        Output.Dispose();
    }

    /// <summary>
    /// Takes a chunk, which is empty only if all the input is, and appends what is ready to <see cref="Output"/>.
    /// </summary>
    protected abstract void Encode(ReadOnlySpan<byte> chunk, bool isFirst, bool isLast);

    private void Submit(bool isLast)
    {
        Encode(_chunk.Span, _isFirst, isLast);
        Output.WriteTo(destination);
        Output.Clear();
        _chunk.Clear();
        _isFirst = false;
    }
}
