using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>An entry that has several blocks to itself, and is read as a .tcz of those would be.</summary>
internal sealed class LongEntry : ArchiveEntry
{
    private readonly BlockDecoder _decoder;
    private readonly List<ArchiveBlock> _blocks;
    private readonly int _first;
    private readonly bool _salvages;

    /// <param name="decoder">The blocks of its archive.</param>
    /// <param name="first">The number of its first.</param>
    /// <param name="blocks">Its blocks, as far as the index has them.</param>
    /// <param name="piece">What the first that can tell says of it.</param>
    /// <param name="salvages">Whether to go on past a lost block, with a warning.</param>
    public LongEntry(BlockDecoder decoder, int first, List<ArchiveBlock> blocks, Piece piece, bool salvages)
        : base(piece.Info with { Length = IsWhole(blocks) ? blocks.Sum(block => (long)block.Entry.OriginalLength) : null })
    {
        (_decoder, _first, _blocks, _salvages) = (decoder, first, blocks, salvages);
        IsKnownText = piece.Content != PieceContent.Unknown;
    }

    public override bool IsKnownText { get; }

    /// <summary>Its blocks as one stream; null where it is damaged, and must be read with care.</summary>
    public TczIndex? TryIndex()
    {
        try
        {
            BlockHeader header = _blocks[0].ReadHeader(_decoder.Source);
            bool isInPlace = _blocks[^1].Position + _blocks[^1].Entry.StoredLength - _blocks[0].Position
                == _blocks.Sum(block => (long)block.Entry.StoredLength);
            return !_salvages && Info.Length is not null && isInPlace
                ? new(_decoder.Source,
                    [.. _blocks.Select((block, at) => new IndexedBlock(block.Position, block.Entry, at, header))])
                : null;
        }
        catch (CompressionException)
        {
            return null;
        }
    }

    public override FormatReader Open(ReaderSettings settings) =>
        TryIndex()?.ReadFrom(0, settings) ?? new CarefulReader(Pieces(_salvages ? settings.Warn ?? (_ => { }) : null));

    private static bool IsWhole(List<ArchiveBlock> blocks) =>
        (blocks[0].Names.Role, blocks[^1].Names.Role) == (BlockRole.Start, BlockRole.End)
        && blocks.Skip(1).Zip(blocks, (block, before) => block.Offset - before.Offset == before.Entry.OriginalLength)
            .All(fits => fits);

    /// <param name="warn">Takes each loss; null where the first one throws.</param>
    private IEnumerable<ArraySegment<byte>> Pieces(Action<string>? warn)
    {
        long returned = 0, offset = _blocks[0].Offset;
        void Lose(string what, CompressionException cause) =>
            (warn ?? throw cause)(
                $"{what} missing from the entry {Info.Name}, at byte {returned:N0} of its output. {cause.Message}");

        for (int index = 0; index < _blocks.Count; index++)
        {
            ArchiveBlock block = _blocks[index];
            if (index == 0 ? block.Names.Role != BlockRole.Start : block.Offset != offset)
            {
                Lose(
                    index == 0 ? "The start is" : $"{block.Offset - offset:N0} bytes are", Failure.Corrupt("a block is missing"));
            }

            offset = block.Offset + block.Entry.OriginalLength;
            ArraySegment<byte> piece = new([]);
            try
            {
                piece = _decoder.Decode(_first + index);
            }
            catch (CompressionException failure)
            {
                Lose($"{block.Entry.OriginalLength:N0} bytes are", failure);
            }

            returned += piece.Count;
            yield return piece;
        }

        if (_blocks[^1].Names.Role != BlockRole.End)
        {
            Lose("The end is", Failure.Truncated("it ends inside an entry"));
        }
    }

    private sealed class CarefulReader(IEnumerable<ArraySegment<byte>> pieces) : FormatReader
    {
        private readonly IEnumerator<ArraySegment<byte>> _pieces = pieces.Where(piece => piece.Count > 0).GetEnumerator();

        public override string FormatName => TczFormat.FormatName;

        public override ArraySegment<byte> Read() => _pieces.MoveNext() ? _pieces.Current : new([]);

        public override void Dispose() => _pieces.Dispose();
    }
}
