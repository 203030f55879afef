using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>Collects piped input in memory, for work that reads it more than once.</summary>
internal sealed class GatheringSink(RecordedEncoding? encoding, Action<Stream, RecordedEncoding?> finish) : IPipedSink
{
    private readonly ByteBuffer _bytes = new();
    private readonly TextJoiner? _joiner = encoding is { } text ? new(text, inFile: false) : null;

    public void Add(string text) => _joiner!.Append(text, _bytes);

    public void Add(ReadOnlySpan<byte> bytes) => _bytes.Write(bytes);

    public void Finish() => finish(new MemoryStream(_bytes.Segment.Array!, 0, _bytes.Length, writable: false), encoding);

    public void Dispose() => _bytes.Dispose();
}
