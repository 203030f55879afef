using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>A growing run of bytes in pooled memory, which refuses to grow past its limit.</summary>
internal sealed class ByteBuffer(int limit = Limits.ArrayBytes) : IDisposable
{
    private byte[] _bytes = [];

    public int Length { get; private set; }

    /// <summary>The bytes written so far. Like every view, it is valid until the buffer next grows.</summary>
    public Span<byte> Span => _bytes.AsSpan(0, Length);

    public ArraySegment<byte> Segment => new(_bytes, 0, Length);

    /// <summary>
    /// Room for at least <paramref name="count"/> more bytes, not zeroed. <see cref="Advance"/> keeps what was written.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public Span<byte> Reserve(long count)
    {
        if (count > _bytes.Length - Length)
        {
            Grow(count);
        }

        return _bytes.AsSpan(Length);
    }

    [MethodImpl(Hot.Inline)]
    public void Advance(int count) => Length += count;

    /// <summary>Adds exactly <paramref name="count"/> bytes, not zeroed, for the caller to fill.</summary>
    public Span<byte> Append(int count)
    {
        Span<byte> added = Reserve(count)[..count];
        Length += count;
        return added;
    }

    [MethodImpl(Hot.Inline)]
    public void Write(byte value)
    {
        if (Length == _bytes.Length)
        {
            Grow(1);
        }

        _bytes[Length++] = value;
    }

    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Append(bytes.Length));

    public void WriteUInt32(uint value) => BinaryPrimitives.WriteUInt32LittleEndian(Append(sizeof(uint)), value);

    /// <summary>Writes LEB128: seven bits a byte, lowest first, with the top bit set on all but the last byte.</summary>
    public void WriteVarint(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            Write((byte)(value | 0x80));
        }

        Write((byte)value);
    }

    public void WriteVarint(long value) => WriteVarint((ulong)value);

    /// <summary>Adds what one read of the stream gives, up to <paramref name="count"/> bytes; zero means its end.</summary>
    public int ReadFrom(Stream stream, int count)
    {
        Reserve(count);
        int read = stream.Read(_bytes, Length, count);
        Length += read;
        return read;
    }

    public void WriteTo(Stream stream) => stream.Write(_bytes, 0, Length);

    public void Truncate(int length) => Length = Math.Min(Length, length);

    public void Clear() => Length = 0;

    public byte[] ToArray() => Span.ToArray();

    public void Dispose()
    {
        Replace([]);
        Length = 0;
    }

    private void Grow(long count)
    {
        long needed = Length + count;
        if (needed > limit)
        {
            throw Failure.Limit($"The output would pass the limit of {limit:N0} bytes.");
        }

        byte[] larger = SharedArrays<byte>.Rent((int)Math.Min(limit, Math.Max(needed, Math.Max(256, 2L * _bytes.Length))));
        Span.CopyTo(larger);
        Replace(larger);
    }

    private void Replace(byte[] bytes)
    {
        if (_bytes.Length > 0)
        {
            SharedArrays<byte>.Return(_bytes);
        }

        _bytes = bytes;
    }
}
