namespace TextCompression.Codecs.Formats.Standard;

/// <summary>A file in a zip archive.</summary>
/// <param name="Name">Its untrusted name, with / between folders. It may be rooted or hold "..".</param>
/// <param name="HeaderOffset">Where its local header starts.</param>
/// <param name="Length">Its original length.</param>
/// <param name="Crc">Its checksum; null if the archive has lost its directory, so that reading ends as cut short.</param>
internal sealed record ZipEntry(string Name, long HeaderOffset, long Length, uint? Crc)
{
    public static ReadOnlySpan<byte> Signature => "PK\x03\x04"u8;

    /// <summary>A reader that moves the source, so only one may be in use at a time.</summary>
    public FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new ZipEntryReader(this, source, settings);
}

/// <summary>What reading needs of the header before an entry's data.</summary>
internal readonly record struct ZipLocalHeader(bool IsEncrypted, ushort Method, uint Length, byte[] Name)
{
    private const int FixedBytes = 30;

    /// <summary>Reads the header and leaves the source at the data.</summary>
    public static ZipLocalHeader Read(SourceBuffer source, long offset)
    {
        source.Seek(offset);
        ByteReader reader = new(source.Peek(FixedBytes), mayBeCut: true);
        if (!reader.ReadBytes(4).SequenceEqual(ZipEntry.Signature))
        {
            throw Failure.Corrupt("a zip entry does not start with its header");
        }

        reader.ReadUInt16(); // The version.
        (ushort flags, ushort method) = (reader.ReadUInt16(), reader.ReadUInt16());
        reader.ReadBytes(12); // The time, and the checksum and packed length, which a streaming writer leaves out.
        (uint length, ushort nameBytes, ushort extraBytes) = (reader.ReadUInt32(), reader.ReadUInt16(), reader.ReadUInt16());
        source.Skip(FixedBytes);
        byte[] name = source.TakeField(nameBytes).ToArray();
        source.TakeField(extraBytes);
        return new((flags & 1) != 0, method, length, name);
    }
}
