using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Deflate's bits, which fill each byte from the bottom up.</summary>
/// <param name="start">The bytes. Eight more can be read behind <paramref name="limit"/>.</param>
/// <param name="limit">How many bits are data.</param>
/// <param name="position">How many of them have been consumed.</param>
internal unsafe struct InflateBits(byte* start, int limit, int position)
{
    public int Position = position;

    public readonly int Limit => limit;

    /// <summary>The whole bytes from the position on, which must be on a byte's border.</summary>
    public readonly ReadOnlySpan<byte> Bytes => new(start + (Position >> 3), (limit - Position) >> 3);

    public static CompressionException Cut() => Failure.Truncated("it ends inside its deflate data");

    /// <summary>At least 57 bits from a place that is not past the limit.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ulong At(int place)
    {
        ulong word = Unsafe.ReadUnaligned<ulong>(start + ((uint)place >> 3));
        return (BitConverter.IsLittleEndian ? word : BinaryPrimitives.ReverseEndianness(word)) >> (place & 7);
    }

    [MethodImpl(Hot.Inline)]
    public int Read(int count)
    {
        int value = (int)At(Position) & ((1 << count) - 1);
        Position += count;
        return Position <= limit ? value : throw Cut();
    }

    public void SkipToByte() => Position = (Position + 7) & ~7;
}
