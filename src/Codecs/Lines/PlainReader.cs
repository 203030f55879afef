using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Gives a source that is not compressed as it is, from its position on.</summary>
internal sealed class PlainReader(SourceBuffer source) : FormatReader
{
    public override string FormatName => "Plain";

    public override ArraySegment<byte> Read()
    {
        ArraySegment<byte> piece = source.Peek();
        source.Skip(piece.Count);
        return piece;
    }

    public override void Dispose()
    {
    }
}
