using TextCompression.Binding;

namespace TextCompression.Work;

/// <summary>Streams piped input into a compression, in pieces large enough to be worth a call.</summary>
internal sealed class CompressingSink(Compression compression, TextJoiner? joiner, Action<Compression> finished) : IPipedSink
{
    private const int PieceBytes = 1 << 16;

    private readonly ByteBuffer _pending = new();

    public void Add(string text)
    {
        joiner!.Append(text, _pending);
        if (_pending.Length >= PieceBytes)
        {
            compression.Write(_pending.Span);
            _pending.Clear();
        }
    }

    public void Add(ReadOnlySpan<byte> bytes) => compression.Write(bytes);

    public void Finish()
    {
        compression.Write(_pending.Span);
        compression.Finish();
        finished(compression);
    }

    public void Dispose()
    {
        compression.Dispose();
        _pending.Dispose();
    }
}
