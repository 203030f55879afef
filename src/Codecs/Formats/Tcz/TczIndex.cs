namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>A block's place in its file.</summary>
/// <param name="Position">Where it is stored.</param>
/// <param name="Entry">Its lengths, its count of line breaks and its indexed notes.</param>
/// <param name="NumberInPart">How many blocks of its part lie before it. A part is what one write or append made.</param>
/// <param name="PartHeader">The header of its part's first block, whose unit and encoding the others share.</param>
internal readonly record struct IndexedBlock(long Position, IndexEntry Entry, int NumberInPart, BlockHeader PartHeader);

/// <summary>The blocks of one stream in a .tcz that can seek, found without decoding any.</summary>
internal sealed class TczIndex
{
    private readonly SourceBuffer _source;
    private readonly List<IndexedBlock> _blocks = [];
    private readonly bool _isEntry;

    /// <summary>Stands for the blocks of one long entry, which count as a part.</summary>
    public TczIndex(SourceBuffer source, List<IndexedBlock> blocks) => (_source, _blocks, _isEntry) = (source, blocks, true);

    /// <summary>Reads the index, and throws where the file is cut or its blocks do not fit together.</summary>
    public TczIndex(SourceBuffer source)
    {
        _source = source;

        // Runs are found from behind, through their end marks. A sole block has none, so from there on back the file is walked.
        Stack<(long Start, List<IndexEntry> Entries)> runs = new();
        long end = source.Length;
        while (EndMark.FindBefore(source, end, out long markStart) is { } entries)
        {
            end = markStart - entries.Sum(entry => (long)entry.StoredLength);
            runs.Push((end >= 0 ? end : throw Failure.Corrupt("the index lists more blocks than there are"), entries));
        }

        WalkTo(end);
        foreach ((long start, List<IndexEntry> entries) in runs)
        {
            AddRun(start, entries);
        }

        // An empty append has no place in the text, and would hide what the blocks on its two sides have between them.
        _blocks.RemoveAll(block => block is { Entry.OriginalLength: 0, PartHeader.Offset: null });
    }

    public SourceBuffer Source => _source;

    public IReadOnlyList<IndexedBlock> Blocks => _blocks;

    /// <summary>Reads from one block to the end of the stream. The reader moves the source, so use one at a time.</summary>
    public FormatReader ReadFrom(int block, ReaderSettings settings) => new TczReader(WalkFrom(block), settings);

    public BlockSequence WalkFrom(int block)
    {
        int earlier = _blocks[block].NumberInPart;
        _source.Seek(_blocks[block].Position);
        List<IndexEntry> run = _blocks.GetRange(block - earlier, earlier).ConvertAll(before => before.Entry);
        return _isEntry ? new ListedBlocks(_source, _blocks, block) : new BlockSequence(_source, run);
    }

    /// <summary>The original bytes of one block.</summary>
    public ByteBuffer Expand(int block, ReaderSettings settings)
    {
        _source.Seek(_blocks[block].Position);
        using TczBlock stored = TczBlock.Read(_source);
        return stored.Expand(settings.Table, new(settings.MaxBytes), settings.Cancellation);
    }

    private void WalkTo(long end)
    {
        _source.Seek(0);
        BlockSequence sequence = new(_source, []);
        while (sequence.HasNext() && _source.Position < end)
        {
            long position = _source.Position;
            (BlockHeader header, IndexEntry entry) = sequence.StepOver();
            _blocks.Add(header.Offset > 0
                ? new(position, entry, _blocks[^1].NumberInPart + 1, _blocks[^1].PartHeader)
                : new(position, entry, 0, header));
        }

        if (_source.Position != end || !sequence.IsBetweenParts)
        {
            throw _source.Position > _source.Length
                ? Failure.Truncated("it ends inside a block")
                : Failure.Corrupt("a part is cut short, and another follows it");
        }
    }

    private void AddRun(long position, List<IndexEntry> entries)
    {
        _source.Seek(position);
        BlockHeader first = BlockHeader.Peek(_source, out _);
        if (first.Offset != 0)
        {
            throw Failure.Corrupt("the index does not match the blocks");
        }

        for (int number = 0; number < entries.Count; position += entries[number++].StoredLength)
        {
            entries[number].Notes.RefuseEntries();
            _blocks.Add(new(position, entries[number], number, first));
        }
    }
}
