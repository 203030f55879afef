using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>Reads what <see cref="BinaryEncoder"/> wrote. Any bytes decode to something, and zeros follow their end.</summary>
internal ref struct BinaryDecoder
{
    private readonly ReadOnlySpan<byte> _source;
    private long _position;
    private ulong _offset;
    private ulong _range = ulong.MaxValue;

    public BinaryDecoder(ReadOnlySpan<byte> source)
    {
        _source = source;
        _offset = ((ulong)ReadWord(source, 0) << 32) | ReadWord(source, sizeof(uint));
        _position = sizeof(ulong);
    }

    /// <summary>
    /// Whether the decisions so far fill the source. An encoder's last byte has at most 8 bits to spare, and it leaves out zeros
    /// at the end, of which there are 40 by chance once in a million million codes.
    /// </summary>
    public readonly bool IsAtEnd => (8 * (_position - _source.Length)) - BitOperations.Log2(_range) is >= -8 and < 40;

    /// <summary>The bits that the decisions so far took, to within one.</summary>
    public readonly long BitsRead => (8 * _position) - 1 - BitOperations.Log2(_range);

    /// <param name="probability">That of a 1, as the encoder was given it.</param>
    [MethodImpl(Hot.Inline)]
    public int Decode(int probability)
    {
        ulong split = (_range >> BinaryEncoder.ProbabilityBits) * (uint)probability;
        int bit = _offset < split ? 1 : 0;
        ulong ifZero = (ulong)(long)(bit - 1);
        _range = split + ((_range - split - split) & ifZero);
        _offset -= split & ifZero;
        if (_range <= uint.MaxValue)
        {
            _offset = (_offset << 32) | ReadWord(_source, _position);
            _position += sizeof(uint);
            _range <<= 32;
        }

        return bit;
    }

    // A call, however rare, makes the compiler keep the caller's values out of registers, which cost 7% of decoding.
    [MethodImpl(Hot.Inline)]
    private static uint ReadWord(ReadOnlySpan<byte> source, long position)
    {
        uint word = 0;
        for (long index = position; index < position + sizeof(uint); index++)
        {
            word = (word << 8) | (index < source.Length ? source[(int)index] : 0u);
        }

        return word;
    }
}
