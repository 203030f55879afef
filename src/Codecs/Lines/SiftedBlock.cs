using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Lines;

/// <summary>A block on its way to a reader of lines, which is decoded only once something shows that it must be.</summary>
/// <param name="stored">The block, which this takes over.</param>
/// <param name="table">The user's table.</param>
/// <param name="limit">The limit of its file.</param>
internal sealed class SiftedBlock(TczBlock stored, CodeTable? table, WorkLimit limit) : IDisposable
{
    public TczBlock Stored => stored;

    public BlockHeader Header => stored.Header;

    public IndexEntry Entry { get; } = stored.Entry;

    /// <summary>Whether it is the first with content among those that record one encoding.</summary>
    public bool StartsStretch { get; set; }

    /// <summary>The encoding of its stretch, as far as headers and notes tell.</summary>
    public int CodePage { get; set; }

    /// <summary>Whether its count of lines holds in that encoding, whatever the blocks around it are.</summary>
    public bool HasPlainLines { get; set; }

    /// <summary>The original bytes, or null while nothing needs them.</summary>
    public ByteBuffer? Original { get; private set; }

    public ByteBuffer Expand(CancellationToken cancellation) => Original ??= stored.Expand(table, limit, cancellation);

    public void Dispose()
    {
        stored.Dispose();
        Original?.Dispose();
    }
}
