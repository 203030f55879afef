namespace TextCompression.Codecs.Formats.Standard;

/// <summary>xz, for reading.</summary>
internal sealed class XzFormat() : StandardFormat("Xz", ".xz")
{
    public static ReadOnlySpan<byte> Signature => [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00];

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new XzReader(Name, source, settings);
}
