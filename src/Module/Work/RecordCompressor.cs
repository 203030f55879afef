using System.Diagnostics;
using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;

namespace TextCompression.Work;

/// <summary>Compresses strings and byte arrays each by itself.</summary>
internal sealed class RecordCompressor : IDisposable
{
    private readonly RecordCodec _codec;
    private readonly Encoding _strict;
    private readonly ByteBuffer _encoded = new();
    private readonly WriterSettings _forBytes;
    private readonly WriterSettings _forText;
    private readonly string _method;

    public RecordCompressor(WriterSettings settings, int codePage)
    {
        _codec = RecordCodec.For(settings.Chain, settings.Method);
        _strict = TextEncodings.Strict(codePage);
        _method = _codec.Chain.Name;
        _forBytes = settings with { Chain = _codec.Chain, Method = settings.Method with { Table = _codec.Table } };
        _forText = _forBytes with { Encoding = new(codePage) };
    }

    public CompressedRecord Compress(string text)
    {
        _encoded.Clear();
        ExactText.Encode(text, _strict, _encoded);
        return Compress(_encoded.Span, _forText);
    }

    public CompressedRecord Compress(byte[] bytes) => Compress(bytes, _forBytes);

    public void Dispose()
    {
        _codec.Dispose();
        _encoded.Dispose();
    }

    private CompressedRecord Compress(ReadOnlySpan<byte> record, WriterSettings settings)
    {
        long start = Stopwatch.GetTimestamp();
        byte[] packed = _codec.Compress(record).ToArray();
        TimeSpan elapsed = new((Stopwatch.GetTimestamp() - start) * TimeSpan.TicksPerSecond / Stopwatch.Frequency);
        return new(new(_method, record.Length, packed.Length, elapsed, settings), packed);
    }
}
