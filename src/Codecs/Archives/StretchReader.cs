using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>Gives the next bytes of a source as they are.</summary>
/// <param name="source">The source.</param>
/// <param name="length">How many, all of which must be there.</param>
/// <param name="lead">Bytes to give before them.</param>
internal sealed class StretchReader(SourceBuffer source, long length, byte[]? lead = null) : FormatReader
{
    private readonly long _end = source.Position + length;
    private byte[]? _lead = lead;

    public override string FormatName => "Plain";

    public static CompressionException Cut() => Failure.Truncated("the archive ends inside an entry");

    public override bool DeclaresMoreThan(long bytes) => length > bytes;

    public override ArraySegment<byte> Read()
    {
        if (_lead is [_, ..] first)
        {
            _lead = null;
            return new(first);
        }

        if (source.Position >= _end)
        {
            return new([]);
        }

        ArraySegment<byte> bytes = source.Peek();
        int count = (int)Math.Min(bytes.Count, _end - source.Position);
        source.Skip(count);
        return count > 0 ? new(bytes.Array!, bytes.Offset, count) : throw Cut();
    }

    public override void Dispose()
    {
    }
}
