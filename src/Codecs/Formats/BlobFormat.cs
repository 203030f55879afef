namespace TextCompression.Codecs.Formats;

/// <summary>
/// A file of text that spells compressed data, in any form that <see cref="BlobText"/> knows. It is read whole.
/// </summary>
internal sealed class BlobFormat(StandardFormat inner) : StandardFormat(inner.Name, inner.Extension)
{
    /// <summary>A word or two can be Base64 for a whole stream by chance.</summary>
    private const int ShortestBytes = 16;

    private const int LongestBytes = 64 << 20;

    /// <summary>The bytes that a source spells, if it does. It is at its start, and is left there.</summary>
    public static byte[]? TryDecode(SourceBuffer source)
    {
        ReadOnlySpan<byte> start = source.Peek(TextShape.SampleBytes);
        if (!source.CanSeek || source.Length is < ShortestBytes or > LongestBytes
            || !(TextShape.IsFlawlessUtf8(start) || start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]))
        {
            return null;
        }

        // The start spares reading a long text that is no blob.
        byte[]? bytes = source.Length > TextShape.SampleBytes && Decode([.. start[..TextShape.SampleBytes]]) is null
            ? null
            : DecodeRest(source);
        source.Seek(0);
        return bytes;
    }

    public override bool HasSignature(ReadOnlySpan<byte> start) => false;

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings)
    {
        SourceBuffer decoded = new(new MemoryStream(DecodeRest(source) ?? throw Failure.Corrupt("it is not Base64 or hex")));
        return new Reader(inner.CreateReader(decoded, settings), decoded);
    }

    private static byte[]? DecodeRest(SourceBuffer source)
    {
        using ByteBuffer text = new();
        return source.TryCopyTo(text, LongestBytes + 1) ? null : Decode(text.ToArray());
    }

    private static byte[]? Decode(byte[] text)
    {
        using StreamReader reader = new(new MemoryStream(text), detectEncodingFromByteOrderMarks: true);
        return BlobText.TryDecode(reader.ReadToEnd());
    }

    private sealed class Reader(FormatReader inner, SourceBuffer decoded) : FormatReader
    {
        public override string FormatName => inner.FormatName;

        public override RecordedEncoding? Encoding => inner.Encoding;

        public override long PartPosition => inner.PartPosition;

        public override bool DeclaresMoreThan(long bytes) => inner.DeclaresMoreThan(bytes);

        public override ArraySegment<byte> Read() => inner.Read();

        public override void Dispose()
        {
            inner.Dispose();
            decoded.Dispose();
        }
    }
}
