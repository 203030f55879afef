using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Appends bits to a buffer, most significant first, so the bytes read like the codes in a table.
/// Nothing else may write to the buffer before <see cref="Finish"/>.
/// </summary>
internal ref struct BitWriter(ByteBuffer output)
{
    /// <summary>Seven bits may be waiting, and they share a 64-bit word with the new ones.</summary>
    public const int MaxBits = 56;

    private readonly int _start = output.Length;
    private Span<byte> _room;
    private int _used;
    private ulong _pending;
    private int _pendingBits;

    public readonly long BitCount => (8L * (output.Length - _start + _used)) + _pendingBits;

    /// <summary>Writes 0 to <see cref="MaxBits"/> bits. The value must have no bit set above them.</summary>
    [MethodImpl(Hot.Inline)]
    public void Write(ulong value, int bits)
    {
        if (_room.Length - _used < sizeof(ulong))
        {
            _room = Renew(output, _used);
            _used = 0;
        }

        _pending = (_pending << bits) | value;
        _pendingBits += bits;
        BinaryPrimitives.WriteUInt64BigEndian(_room[_used..], _pending << -_pendingBits);
        _used += _pendingBits >> 3;
        _pendingBits &= 7;
    }

    /// <summary>Pads the last byte with zeros and returns the number of bits written without them.</summary>
    [MethodImpl(Hot.Inline)]
    public long Finish()
    {
        long bits = BitCount;
        output.Advance(_used + ((_pendingBits + 7) >> 3));
        _room = default;
        _used = _pendingBits = 0;
        return bits;
    }

    // Static, so that the writer's address is never taken and its fields can stay in registers.
    private static Span<byte> Renew(ByteBuffer output, int used)
    {
        output.Advance(used);
        return output.Reserve(sizeof(ulong));
    }
}
