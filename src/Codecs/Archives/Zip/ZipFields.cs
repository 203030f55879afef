using System.Buffers.Binary;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>Reads the fields of zip's records, which are little-endian and at most 65,535 bytes long.</summary>
internal static class ZipFields
{
    /// <summary>The kinds of extra field.</summary>
    public const ushort Zip64 = 1, WindowsTimes = 0xA, UnixTimes = 0x5455, UnicodePath = 0x7075;

    public static ushort ReadUInt16(this ref ByteReader reader) => BinaryPrimitives.ReadUInt16LittleEndian(reader.ReadBytes(2));

    public static long ReadInt64(this ref ByteReader reader) =>
        BinaryPrimitives.ReadInt64LittleEndian(reader.ReadBytes(8)) is >= 0 and long value
            ? value
            : throw Failure.Corrupt("a zip field is out of range");

    /// <summary>A Zip64 field holds, in a fixed order, those numbers that are all ones in their own place.</summary>
    public static long Widen(this ref ByteReader wide, long value) =>
        value == uint.MaxValue && !wide.Rest.IsEmpty ? wide.ReadInt64() : value;

    /// <summary>One of a header's extra fields; empty where it has none of that kind.</summary>
    public static ReadOnlySpan<byte> Find(ushort kind, ReadOnlySpan<byte> fields, out bool areWhole)
    {
        ReadOnlySpan<byte> found = [];
        areWhole = true;
        for (ByteReader reader = new(fields); reader.Rest.Length >= 4;)
        {
            (ushort id, ushort length) = (reader.ReadUInt16(), reader.ReadUInt16());
            areWhole = length <= reader.Rest.Length;
            ReadOnlySpan<byte> field = reader.ReadBytes(Math.Min(length, reader.Rest.Length));
            found = id == kind ? field : found;
        }

        return found;
    }

    /// <summary>Consumes bytes, which stay valid until the source is next used.</summary>
    public static ReadOnlySpan<byte> TakeField(this SourceBuffer source, int count)
    {
        ReadOnlySpan<byte> bytes = new ByteReader(source.Peek(count), mayBeCut: true).ReadBytes(count);
        source.Skip(count);
        return bytes;
    }
}
