using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// bzip2's bits, highest first. Bytes are consumed only as they are needed, so the source stops at a stream's end.
/// </summary>
internal sealed class BZip2Bits(SourceBuffer source)
{
    private ulong _bits;
    private int _count;

    /// <summary>Up to 32 bits, not consumed.</summary>
    [MethodImpl(Hot.Inline)]
    public uint Peek(int count)
    {
        while (_count < count)
        {
            ArraySegment<byte> bytes = source.Peek();
            _bits = bytes.Count > 0 ? (_bits << 8) | bytes.Array![bytes.Offset] : throw Cut();
            _count += 8;
            source.Skip(1);
        }

        return (uint)((_bits >> (_count - count)) & ((1UL << count) - 1));
    }

    [MethodImpl(Hot.Inline)]
    public void Skip(int count) => _count -= count;

    public int Read(int count)
    {
        uint value = Peek(count);
        Skip(count);
        return (int)value;
    }

    public bool ReadFlag() => Read(1) == 1;

    private static CompressionException Cut() => Failure.Truncated("it ends inside its bzip2 data");
}
