namespace TextCompression.Codecs.Formats.Standard;

/// <summary>A file or a folder in a zip archive.</summary>
/// <param name="Name">Its untrusted name, with / between folders. It may be rooted or hold "..".</param>
/// <param name="HeaderOffset">Where its local header starts.</param>
/// <param name="Packing">What the directory says of its data.</param>
/// <param name="IsListed">False if the archive has lost its directory, so that reading ends as cut short.</param>
internal sealed record ZipEntry(string Name, long HeaderOffset, ZipPacking Packing, bool IsListed = true)
{
    public static ReadOnlySpan<byte> Signature => "PK\x03\x04"u8;

    /// <summary>Where the next entry or the directory starts.</summary>
    public long NextOffset { get; set; }

    /// <summary>Its last write time on the clock of its writer, to two seconds; null where that is no date.</summary>
    public DateTime? Modified { get; init; }

    public long Length => Packing.Length;

    public bool IsFile => Length > 0 || Name is not [.., '/'];

    /// <summary>A reader that moves the source, so only one may be in use at a time.</summary>
    public FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new ZipEntryReader(this, source, settings);
}
