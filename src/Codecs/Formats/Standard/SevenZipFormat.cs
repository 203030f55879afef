namespace TextCompression.Codecs.Formats.Standard;

internal sealed class SevenZipFormat() : ArchiveFormat(FormatName, ".7z")
{
    public const string FormatName = "7z";

    public static ReadOnlySpan<byte> Signature => [(byte)'7', (byte)'z', 0xBC, 0xAF, 0x27, 0x1C];

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);
}
