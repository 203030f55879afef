using System.Buffers.Binary;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads the fields of zip's records, which are little-endian and at most 65,535 bytes long.</summary>
internal static class ZipFields
{
    public static ushort ReadUInt16(this ref ByteReader reader) => BinaryPrimitives.ReadUInt16LittleEndian(reader.ReadBytes(2));

    public static long ReadInt64(this ref ByteReader reader) =>
        BinaryPrimitives.ReadInt64LittleEndian(reader.ReadBytes(8)) is >= 0 and long value
            ? value
            : throw Failure.Corrupt("a zip field is out of range");

    /// <summary>Consumes bytes, which stay valid until the source is next used.</summary>
    public static ReadOnlySpan<byte> TakeField(this SourceBuffer source, int count)
    {
        ReadOnlySpan<byte> bytes = new ByteReader(source.Peek(count), mayBeCut: true).ReadBytes(count);
        source.Skip(count);
        return bytes;
    }
}
