namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Raw deflate (RFC 1951), which has no signature and no checksum.</summary>
internal sealed class DeflateFormat() : WritableFormat("Deflate", ".deflate")
{
    public override bool HasSignature(ReadOnlySpan<byte> start) => false;

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new DeflateReader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new DeflateWriter(Name, new(), destination, settings);
}
