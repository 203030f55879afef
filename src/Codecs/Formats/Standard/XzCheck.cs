using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;
using XzCrc64 = SharpCompress.Compressors.Xz.Crc64;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>The checksum of each block's original bytes, of the kind that its stream names.</summary>
internal sealed class XzCheck(byte kind) : IDisposable
{
    private const byte None = 0, Crc32Kind = 1, Crc64Kind = 4, Sha256Kind = 10;

    private readonly Crc32 _crc32 = new();
    private readonly IncrementalHash? _sha256 = kind switch
    {
        None or Crc32Kind or Crc64Kind => null,
        Sha256Kind => IncrementalHash.CreateHash(HashAlgorithmName.SHA256),
        _ => throw new CompressionException(CompressionError.UnknownFormat, $"It has the unknown xz check {kind}."),
    };

    private ulong _crc64 = ulong.MaxValue;

    public byte Kind => kind;

    public void Add(ArraySegment<byte> original)
    {
        _crc32.Append(kind == Crc32Kind ? original : default(ReadOnlySpan<byte>));
        _crc64 = kind == Crc64Kind ? XzCrc64.UpdateXz(_crc64, original) : _crc64;
        _sha256?.AppendData(original.Array!, original.Offset, original.Count);
    }

    /// <summary>The bytes that must end the block. The next block starts afresh.</summary>
    public byte[] Finish()
    {
        if (kind != Crc64Kind)
        {
            return kind == Crc32Kind ? _crc32.GetHashAndReset() : _sha256?.GetHashAndReset() ?? [];
        }

        byte[] check = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(check, ~_crc64);
        _crc64 = ulong.MaxValue;
        return check;
    }

    public void Dispose() => _sha256?.Dispose();
}
