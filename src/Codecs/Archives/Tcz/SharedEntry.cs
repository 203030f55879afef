using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>An entry that lies whole in one block, most often among others.</summary>
/// <param name="decoder">The blocks of its archive.</param>
/// <param name="block">The number of its own.</param>
/// <param name="piece">Its place there.</param>
/// <param name="fault">Why only its name is known, if that is so.</param>
internal sealed class SharedEntry(BlockDecoder decoder, int block, Piece piece, CompressionException? fault)
    : ArchiveEntry(piece.Info)
{
    public BlockDecoder Decoder => decoder;

    public int Block => block;

    public PieceContent Content => piece.Content;

    public override bool IsKnownText => piece.Content != PieceContent.Unknown;

    public override FormatReader Open(ReaderSettings settings) => Open(isWantedAhead: null);

    /// <inheritdoc cref="BlockDecoder.Decode"/>
    public FormatReader Open(Func<int, bool>? isWantedAhead) => new Reader(this, isWantedAhead);

    private ArraySegment<byte> Bytes(Func<int, bool>? isWantedAhead) =>
        fault is not null ? throw new CompressionException(fault.Error, fault.Message)
        : piece.Length == 0 ? new([])
        : new(decoder.Decode(block, isWantedAhead).Array!, piece.Start, piece.Length);

    private sealed class Reader(SharedEntry entry, Func<int, bool>? isWantedAhead) : FormatReader
    {
        private bool _isDone;

        public override string FormatName => TczFormat.FormatName;

        public override bool DeclaresMoreThan(long bytes) => entry.Info.Length > bytes;

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> bytes = _isDone ? new([]) : entry.Bytes(isWantedAhead);
            _isDone = true;
            return bytes;
        }

        public override void Dispose()
        {
        }
    }
}
