using System.Buffers.Binary;

namespace TextCompression.Codecs.Primitives;

/// <summary>Reads untrusted fields.</summary>
/// <param name="data">The bytes.</param>
/// <param name="mayBeCut">
/// Whether running out of them means a cut. Inside a block, whose length is known, it means damage.
/// </param>
internal ref struct ByteReader(ReadOnlySpan<byte> data, bool mayBeCut = false)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = data;

    public byte ReadByte() => ReadBytes(1)[0];

    public uint ReadUInt32() => BinaryPrimitives.ReadUInt32LittleEndian(ReadBytes(sizeof(uint)));

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        if ((uint)count > (uint)Rest.Length)
        {
            throw mayBeCut
                ? Failure.Truncated("it ends inside a header")
                : Failure.Corrupt("a field runs past the end of its block");
        }

        ReadOnlySpan<byte> bytes = Rest[..count];
        Rest = Rest[count..];
        return bytes;
    }

    public ulong ReadVarint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = ReadByte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Failure.Corrupt("a number is longer than 64 bits");
    }

    /// <summary>Reads a varint that is about to size or index something.</summary>
    public int ReadCount(int maximum)
    {
        ulong value = ReadVarint();
        return maximum >= 0 && value <= (ulong)maximum
            ? (int)value
            : throw Failure.Corrupt($"a count of {value} stands where at most {maximum} fits");
    }

    /// <summary>Reads a varint length and then that many bytes.</summary>
    public ReadOnlySpan<byte> ReadSized() => ReadBytes(ReadCount(Rest.Length));
}
