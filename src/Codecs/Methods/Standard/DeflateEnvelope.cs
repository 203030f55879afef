using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>What stands before and after one deflate stream. This one, for raw deflate, is nothing.</summary>
internal class DeflateEnvelope
{
    /// <summary>The header that we write.</summary>
    public virtual ReadOnlySpan<byte> Header => [];

    public virtual int TrailerBytes => 0;

    /// <summary>Takes the next original bytes into the checksum.</summary>
    public virtual void Add(ReadOnlySpan<byte> original)
    {
    }

    public virtual byte[] Trailer() => [];
}

/// <summary>RFC 1952. The header has no name, time or system, so the same input gives the same file.</summary>
internal sealed class GZipEnvelope : DeflateEnvelope
{
    private readonly Crc32 _crc = new();
    private uint _length;

    public override ReadOnlySpan<byte> Header => [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];

    public override int TrailerBytes => 8;

    public override void Add(ReadOnlySpan<byte> original)
    {
        _crc.Append(original);
        _length += (uint)original.Length;
    }

    public override byte[] Trailer()
    {
        byte[] trailer = new byte[TrailerBytes];
        _crc.GetCurrentHash(trailer);
        BinaryPrimitives.WriteUInt32LittleEndian(trailer.AsSpan(4), _length);
        return trailer;
    }
}

/// <summary>RFC 1950, with its Adler-32 checksum.</summary>
internal sealed class ZLibEnvelope : DeflateEnvelope
{
    private const uint Modulus = 65521;

    /// <summary>After this many bytes the sum of sums is still below 2^48.</summary>
    private const int RunBytes = 1 << 20;

    private uint _sum = 1;
    private uint _sumOfSums;

    public override ReadOnlySpan<byte> Header => [0x78, 0x9C];

    public override int TrailerBytes => 4;

    [MethodImpl(Hot.Loop)]
    public override void Add(ReadOnlySpan<byte> original)
    {
        for (int start = 0, count; start < original.Length; start += count)
        {
            count = Math.Min(RunBytes, original.Length - start);
            (ulong sum, ulong sumOfSums) = (_sum, _sumOfSums);
            foreach (byte value in original.Slice(start, count))
            {
                sum += value;
                sumOfSums += sum;
            }

            (_sum, _sumOfSums) = ((uint)(sum % Modulus), (uint)(sumOfSums % Modulus));
        }
    }

    public override byte[] Trailer() => [(byte)(_sumOfSums >> 8), (byte)_sumOfSums, (byte)(_sum >> 8), (byte)_sum];
}
