using System.Text;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Lines;

namespace TextCompression.Binding;

/// <summary>Takes each piped string or byte array as one record of a sample.</summary>
internal sealed class SamplingSink(RecordSample sample, int codePage, Action? finish = null) : IPipedSink
{
    private readonly Encoding _strict = TextEncodings.Strict(codePage);
    private readonly ByteBuffer _record = new();

    public void Add(string text)
    {
        _record.Clear();
        ExactText.Encode(text, _strict, _record);
        sample.Add(_record.Span);
    }

    public void Add(ReadOnlySpan<byte> bytes) => sample.Add(bytes);

    public void Finish() => finish?.Invoke();

    public void Dispose() => _record.Dispose();
}
