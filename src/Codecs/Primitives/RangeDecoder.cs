using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>Reads what <see cref="RangeEncoder"/> wrote: locate a point, find its symbol, then accept that share.</summary>
internal ref struct RangeDecoder
{
    private readonly ReadOnlySpan<byte> _source;
    private int _position;
    private uint _offset;
    private uint _range = RangeEncoder.FirstRange;
    private uint _unit;

    [MethodImpl(Hot.Inline)]
    public RangeDecoder(ReadOnlySpan<byte> source)
    {
        _source = source;
        while (_position < sizeof(uint))
        {
            ShiftIn();
        }
    }

    /// <summary>A point below <paramref name="total"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public uint Locate(uint total) => Locate(total, _range / total);

    [MethodImpl(Hot.Inline)]
    public uint LocateBinary(int totalBits) => Locate(1u << totalBits, _range >> totalBits);

    /// <summary>Takes the share that holds the point last located.</summary>
    [MethodImpl(Hot.Inline)]
    public void Accept(uint start, uint size)
    {
        _offset -= start * _unit;
        for (_range = size * _unit; _range < RangeEncoder.LeastRange; _range <<= 8)
        {
            ShiftIn();
        }
    }

    /// <summary>Checks that no bytes are left over. The decoder is four ahead, and the encoder ends with at most one.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly void Finish()
    {
        if (_position - sizeof(uint) + 1 < _source.Length)
        {
            throw Failure.Corrupt("a range code ends before its data does");
        }
    }

    [MethodImpl(Hot.Inline)]
    private uint Locate(uint total, uint unit)
    {
        _unit = unit;
        uint point = _offset / unit;
        return point < total ? point : throw Failure.Corrupt("a range code points at no symbol");
    }

    [MethodImpl(Hot.Inline)]
    private void ShiftIn()
    {
        _offset <<= 8;
        if ((uint)_position < (uint)_source.Length)
        {
            _offset |= _source[_position];
        }
        else if (_position - sizeof(uint) >= _source.Length)
        {
            throw Failure.Corrupt("a range code runs past the end of its data");
        }

        _position++;
    }
}
