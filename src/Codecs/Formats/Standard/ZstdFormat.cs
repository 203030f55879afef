namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Zstandard (RFC 8878). We write one frame and read any number.</summary>
internal sealed class ZstdFormat() : WritableFormat("Zstd", ".zst")
{
    public static ReadOnlySpan<byte> Signature => [0x28, 0xB5, 0x2F, 0xFD];

    public override bool CanJoin => true;

    /// <summary>Whether a frame starts here that holds another program's data.</summary>
    public static bool IsSkippable(ReadOnlySpan<byte> start) => start is [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature) || IsSkippable(start);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new ZstdReader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new ZstdWriter(Name, destination, settings);
}
