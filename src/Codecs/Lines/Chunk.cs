using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>Whole lines in UTF-8, or the place of a block that was passed over. Whoever takes it disposes it.</summary>
internal sealed class Chunk(ByteBuffer text) : IDisposable
{
    public ByteBuffer Text => text;

    /// <summary>The block that stands here unread, in which case the text is empty.</summary>
    public IndexEntry? Skipped { get; init; }

    /// <summary>Whether it is known that no text follows directly.</summary>
    public bool IsLast { get; init; }

    public void Dispose() => text.Dispose();
}
