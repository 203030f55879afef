using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Writes one deflate stream in its envelope. Each chunk is compressed on a thread of its own, knowing the end of the chunk
/// before it, and stops on a byte border, so the parts join into a single stream.
/// </summary>
internal sealed class DeflateWriter(string methodName, DeflateEnvelope envelope, Stream destination, WriterSettings settings)
    : ChunkedWriter(methodName, destination)
{
    private readonly OrderedPipeline<ByteBuffer> _pipeline = new(settings.Threads, settings.Method.Cancellation);
    private byte[] _history = [];
    private Deflater? _serial;

    public override void Dispose()
    {
        _pipeline.Dispose();
        _serial?.Dispose();
        base.Dispose();
    }

    protected override void Encode(ReadOnlySpan<byte> chunk, bool isFirst, bool isLast)
    {
        Output.Write(isFirst ? envelope.Header : []);
        envelope.Add(chunk);
        if (isFirst && isLast)
        {
            Deflater.CompressPart([], chunk, Output, isLast, settings.Method);
        }
        else if (Deflater.CanJoinParts)
        {
            EncodeInParallel(chunk, isLast);
        }
        else
        {
            (_serial ??= new(Output, settings.Method)).Write(chunk);
        }

        if (isLast)
        {
            _serial?.Dispose();
            Output.Write(envelope.Trailer());
        }
    }

    private void EncodeInParallel(ReadOnlySpan<byte> chunk, bool isLast)
    {
        byte[] history = _history;
        _history = isLast ? [] : chunk[^Deflater.WindowBytes..].ToArray();
        ByteBuffer part = new();
        part.Write(chunk);
        _pipeline.Add(cancellation => Compress(history, part, isLast, settings.Method with { Cancellation = cancellation }));
        while (_pipeline.IsFull || _pipeline.HasResult || (isLast && !_pipeline.IsEmpty))
        {
            using ByteBuffer packed = _pipeline.Take();
            Output.Write(packed.Span);
        }
    }

    private static ByteBuffer Compress(byte[] history, ByteBuffer part, bool isLast, MethodSettings settings)
    {
        using (part)
        {
            ByteBuffer packed = new();
            Deflater.CompressPart(history, part.Span, packed, isLast, settings);
            return packed;
        }
    }
}
