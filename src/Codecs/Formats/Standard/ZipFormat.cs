namespace TextCompression.Codecs.Formats.Standard;

internal sealed class ZipFormat() : ArchiveFormat(FormatName, ".zip")
{
    public const string FormatName = "Zip";

    public static ReadOnlySpan<byte> EntrySignature => "PK\x03\x04"u8;

    public static ReadOnlySpan<byte> EndSignature => "PK\x05\x06"u8;

    /// <summary>The length of the mark that starts an archive which was to be split, whether or not it came to that.</summary>
    public static int SplitMarkLength(ReadOnlySpan<byte> start) =>
        start.StartsWith("PK\x07\x08"u8) || start.StartsWith("PK00"u8) ? 4 : 0;

    public override bool HasSignature(ReadOnlySpan<byte> start) =>
        start[SplitMarkLength(start)..].StartsWith(EntrySignature) || start.StartsWith(EndSignature);
}
