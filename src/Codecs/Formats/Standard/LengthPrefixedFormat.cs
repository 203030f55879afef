using System.Buffers.Binary;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// gzip or zlib behind four bytes of length, as MySQL's COMPRESS, Qt's qCompress and a much-copied C# snippet write it.
/// </summary>
internal sealed class LengthPrefixedFormat(StandardFormat inner) : StandardFormat(inner.Name, inner.Extension)
{
    private const int PrefixBytes = sizeof(uint);

    public override bool HasSignature(ReadOnlySpan<byte> start) =>
        start.Length > PrefixBytes && inner.HasSignature(start[PrefixBytes..]);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings)
    {
        uint prefix = BinaryPrimitives.TryReadUInt32LittleEndian(source.Peek(PrefixBytes), out uint value)
            ? value
            : throw Failure.Truncated("it ends inside its length");
        source.Skip(PrefixBytes);
        return new Reader(inner.CreateReader(source, settings), source, prefix);
    }

    private sealed class Reader(FormatReader inner, SourceBuffer source, uint prefix) : FormatReader
    {
        private readonly long _start = source.Position;
        private long _length;

        public override string FormatName => inner.FormatName;

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> piece = inner.Read();
            _length += piece.Count;
            return piece.Count > 0 || IsDeclared(_length) || IsDeclared(source.Position - _start)
                ? piece
                : throw Failure.Corrupt($"four bytes stand before its {FormatName} data, and they are not its length");
        }

        public override void Dispose() => inner.Dispose();

        private bool IsDeclared(long length) => length == prefix || length == BinaryPrimitives.ReverseEndianness(prefix);
    }
}
