namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>Walks through the blocks of one long entry, each of which must be the one that its archive's index lists.</summary>
/// <param name="source">The data, at the block with the number <paramref name="next"/>.</param>
/// <param name="blocks">All the blocks of the entry.</param>
/// <param name="next">Where to start.</param>
internal sealed class ListedBlocks(SourceBuffer source, List<IndexedBlock> blocks, int next) : BlockSequence(source, [])
{
    private long? _offset = blocks[0].PartHeader.Offset + blocks.Take(next).Sum(block => (long)block.Entry.OriginalLength);
    private int _next = next;

    public override bool HasNext() => _next < blocks.Count;

    public override bool DeclaresMoreThan(long bytes) =>
        blocks.Skip(_next).Sum(block => (long)block.Entry.OriginalLength) > bytes;

    public override void StepOver(IndexEntry entry)
    {
        Pass(entry);
        Source.Seek(Source.Position + entry.StoredLength);
    }

    public override void Accept(BlockHeader header, IndexEntry entry) => Pass(
        header.Offset == _offset && entry.Matches(blocks[_next].Entry)
            ? entry
            : throw Failure.Corrupt("the index does not match the blocks"));

    private void Pass(IndexEntry entry) => (_next, _offset) = (_next + 1, _offset + entry.OriginalLength);
}
