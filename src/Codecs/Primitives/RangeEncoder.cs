using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// An arithmetic coder for symbols, each given as its share of a total of at most 2^16. It works a byte at a time, so that
/// the code of a short record ends as early as it can.
/// </summary>
internal struct RangeEncoder(ByteBuffer destination)
{
    public const int MaxTotalBits = 16;

    /// <summary>Leaves out the codes that start with 0xFF, which marks a stored record.</summary>
    public const uint FirstRange = 0xFF00_0000;

    public const uint LeastRange = 1 << 24;

    private readonly int _start = destination.Length;
    private uint _low;
    private uint _range = FirstRange;

    [MethodImpl(Hot.Inline)]
    public void Encode(uint start, uint size, uint total) => Narrow(start, size, _range / total);

    /// <summary>The same for a total of 2^<paramref name="totalBits"/>, which needs no division.</summary>
    [MethodImpl(Hot.Inline)]
    public void EncodeBinary(uint start, uint size, int totalBits) => Narrow(start, size, _range >> totalBits);

    /// <summary>Ends the code, which is never empty. The decoder reads zeros past the end, so one more byte will do.</summary>
    public void Finish()
    {
        if (0 - _low < _range && destination.Length > _start)
        {
            Raise(0 - _low);
        }
        else
        {
            Raise(LeastRange - 1);
            destination.Write((byte)(_low >> 24));
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Narrow(uint start, uint size, uint unit)
    {
        Raise(start * unit);
        for (_range = size * unit; _range < LeastRange; _range <<= 8)
        {
            destination.Write((byte)(_low >> 24));
            _low <<= 8;
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Raise(uint amount)
    {
        _low += amount;
        if (_low < amount)
        {
            // The code is a fraction below 1, so a carry stops within the bytes that this coder wrote.
            Span<byte> written = destination.Span;
            for (int index = written.Length - 1; ++written[index] == 0;)
            {
                index--;
            }
        }
    }
}
