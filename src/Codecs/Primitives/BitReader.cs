using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Primitives;

/// <summary>
/// Reads what <see cref="BitWriter"/> wrote. Past the end it gives zeros, so a loop that is bounded by its output
/// needs one check, <see cref="Finish"/>, and not one for each code.
/// </summary>
internal ref struct BitReader(ReadOnlySpan<byte> data)
{
    private readonly ReadOnlySpan<byte> _data = data;

    public long Position { get; private set; }

    public readonly long RemainingBits => (8L * _data.Length) - Position;

    /// <summary>The next bits from the top of a word down; at least 57 of them are real.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ulong Peek()
    {
        long index = Position >> 3;
        ulong word = index + sizeof(ulong) <= _data.Length
            ? BinaryPrimitives.ReadUInt64BigEndian(_data[(int)index..])
            : ReadLastWord(_data, index);
        return word << (int)(Position & 7);
    }

    [MethodImpl(Hot.Inline)]
    public void Skip(int bits) => Position += bits;

    /// <summary>Reads 0 to <see cref="BitWriter.MaxBits"/> bits.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong Read(int bits)
    {
        ulong value = Peek() >> 1 >> (63 - bits);
        Position += bits;
        return value;
    }

    /// <summary>Checks that the codes ended in the data's last byte.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly void Finish()
    {
        if (RemainingBits is < 0 or > 7)
        {
            throw Failure.Corrupt("the codes do not end where their block does");
        }
    }

    private static ulong ReadLastWord(ReadOnlySpan<byte> data, long index)
    {
        ulong word = 0;
        for (int shift = 56; index < data.Length; shift -= 8)
        {
            word |= (ulong)data[(int)index++] << shift;
        }

        return word;
    }
}
