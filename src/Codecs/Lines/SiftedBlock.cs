using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>A block on its way to a reader of lines, which is decoded only once something shows that it must be.</summary>
/// <param name="header">Its header, or that of its part's first block, which has the same unit and encoding.</param>
/// <param name="entry">What the index says of it, or would say.</param>
/// <param name="expand">Gives its original bytes.</param>
internal sealed class SiftedBlock(BlockHeader header, IndexEntry entry, Func<CancellationToken, ByteBuffer> expand) : IDisposable
{
    public BlockHeader Header => header;

    public IndexEntry Entry => entry;

    /// <summary>The block, which this takes over; null where the index made reading it needless.</summary>
    public TczBlock? Stored { get; init; }

    public BlockPlan Plan { get; init; }

    public bool StartsPart { get; init; }

    /// <summary>Whether it is the first with content among those that record one encoding.</summary>
    public bool StartsStretch { get; set; }

    /// <summary>The encoding of its stretch, as far as headers and notes tell.</summary>
    public int CodePage { get; set; }

    /// <summary>Whether its count of lines holds in that encoding, whatever the blocks around it are.</summary>
    public bool HasPlainLines { get; set; }

    /// <summary>The original bytes, or null while nothing needs them.</summary>
    public ByteBuffer? Original { get; private set; }

    public ByteBuffer Expand(CancellationToken cancellation) => Original ??= expand(cancellation);

    public void Dispose()
    {
        Stored?.Dispose();
        Original?.Dispose();
    }
}
