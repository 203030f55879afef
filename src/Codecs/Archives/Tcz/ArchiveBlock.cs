using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>A block of an archive as its index lists it. What is stored there may be damaged.</summary>
/// <param name="position">Where it is stored.</param>
/// <param name="offset">How many original bytes of its run lie before it.</param>
/// <param name="entry">What the index says of it, which must include sound names.</param>
internal sealed class ArchiveBlock(long position, long offset, IndexEntry entry)
{
    public long Position => position;

    public long Offset => offset;

    public IndexEntry Entry => entry;

    public NamesNote Names { get; } = new(entry.Notes);

    /// <summary>Leaves the source at the block's notes.</summary>
    public BlockHeader ReadHeader(SourceBuffer source)
    {
        source.Seek(position);
        BlockHeader header = BlockHeader.Peek(source, out int length);
        source.Skip(length);
        return (header.Offset, header.OriginalLength, length + header.BodyLength)
            == (offset, entry.OriginalLength, entry.StoredLength) ? header : throw Misplaced();
    }

    /// <summary>Reads no more of the block than its notes.</summary>
    public List<Piece> ReadPieces(SourceBuffer source, List<EntryInfo> named) =>
        DetailsNote.Read(Notes.Read(source, ReadHeader(source).NotesLength), Names, named, entry.OriginalLength);

    /// <summary>The block, which is the listed one unless it fails its stored checksum.</summary>
    public TczBlock Read(SourceBuffer source)
    {
        _ = ReadHeader(source);
        source.Seek(position);
        TczBlock stored = TczBlock.Read(source);
        return stored.FailsStoredChecksum || stored.Entry.Matches(entry) ? stored : throw Misplaced();
    }

    private static CompressionException Misplaced() => Failure.Corrupt("the index does not match the blocks");
}
