using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// An arithmetic coder for yes-or-no decisions. Its 64-bit range is refilled 32 bits at a time, so a decision is one
/// multiplication and a branch that is hardly ever taken.
/// </summary>
internal struct BinaryEncoder(ByteBuffer destination)
{
    /// <summary>A probability is that of a 1, in units of 2^-16, from 1 to 65535.</summary>
    public const int ProbabilityBits = 16;

    private readonly int _start = destination.Length;
    private ulong _low;
    private ulong _range = ulong.MaxValue;

    [MethodImpl(Hot.Inline)]
    public void Encode(int bit, int probability)
    {
        // A 1 takes the lower part of the range. Masks stand in for a branch that no predictor could learn.
        ulong split = (_range >> ProbabilityBits) * (uint)probability;
        ulong ifZero = (ulong)(long)(bit - 1);
        _range = split + ((_range - split - split) & ifZero);
        Raise(split & ifZero);
        if (_range <= uint.MaxValue)
        {
            WriteTop(destination, _low);
            _low <<= 32;
            _range <<= 32;
        }
    }

    /// <summary>Ends the code with as few bytes as will do, given that the decoder reads zeros past the end.</summary>
    public void Finish()
    {
        ulong unit = 1UL << 56;
        while (((0 - _low) & (unit - 1)) >= _range)
        {
            unit >>= 8;
        }

        // The range is at least 2^32, so the unit is too, and the lower half of the rounded value is zero.
        Raise((0 - _low) & (unit - 1));
        WriteTop(destination, _low);
        while (destination.Length > _start && destination.Span[^1] == 0)
        {
            destination.Truncate(destination.Length - 1);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Raise(ulong amount)
    {
        _low += amount;
        if (_low < amount)
        {
            Carry(destination);
        }
    }

    private static void WriteTop(ByteBuffer bytes, ulong low) =>
        BinaryPrimitives.WriteUInt32BigEndian(bytes.Append(sizeof(uint)), (uint)(low >> 32));

    // The code is a fraction below 1, so a carry always stops within the bytes that this coder wrote.
    private static void Carry(ByteBuffer bytes)
    {
        Span<byte> written = bytes.Span;
        int index = written.Length - 1;
        while (++written[index] == 0)
        {
            index--;
        }
    }
}
