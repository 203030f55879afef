using System.Buffers.Binary;
using System.IO.Hashing;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>The header of an xz block (the .xz file format, 3.1).</summary>
/// <param name="PackedLength">The length of its LZMA2 data, if it says.</param>
/// <param name="Length">Its original length, if it says.</param>
/// <param name="Filters">What to undo after LZMA2, in that order.</param>
/// <param name="DictionaryCode">LZMA2's one byte of properties.</param>
internal sealed record XzBlockHeader(long? PackedLength, long? Length, XzFilter[] Filters, byte DictionaryCode)
{
    private const int FilterCount = 3, ReservedFlags = 0x3C, HasPackedLength = 0x40, HasLength = 0x80;
    private const byte LargestDictionaryCode = 40;

    public long DictionaryBytes => (2L + (DictionaryCode & 1)) << ((DictionaryCode >> 1) + 11);

    public static int LengthOf(byte first) => (first + 1) * XzFields.Alignment;

    public static XzBlockHeader Parse(ReadOnlySpan<byte> header)
    {
        Require(Crc32.HashToUInt32(header[..^4]) == BinaryPrimitives.ReadUInt32LittleEndian(header[^4..]));
        ByteReader reader = new(header[1..^4]);
        byte flags = reader.ReadByte();
        Require((flags & ReservedFlags) == 0);
        long? packedLength = (flags & HasPackedLength) != 0 ? reader.ReadXzNumber() : null;
        long? length = (flags & HasLength) != 0 ? reader.ReadXzNumber() : null;
        XzFilter[] filters = new XzFilter[flags & FilterCount];
        for (int index = filters.Length - 1; index >= 0; index--)
        {
            filters[index] = XzFilter.Create(reader.ReadXzNumber(), ReadProperties(ref reader));
        }

        long last = reader.ReadXzNumber();
        ReadOnlySpan<byte> properties = ReadProperties(ref reader);
        if (last != XzFilter.Lzma2)
        {
            // One that is unknown is refused by its id. No known one but LZMA2 can come last.
            XzFilter.Create(last, properties);
        }

        Require(last == XzFilter.Lzma2 && properties is [<= LargestDictionaryCode] && XzFields.IsPadding(reader.Rest));
        return new(packedLength, length, filters, properties[0]);
    }

    private static ReadOnlySpan<byte> ReadProperties(scoped ref ByteReader reader) =>
        reader.ReadBytes((int)Math.Min(reader.ReadXzNumber(), int.MaxValue));

    private static void Require(bool condition) => XzFields.Require(condition, "block header");
}
