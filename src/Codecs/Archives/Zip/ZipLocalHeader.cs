using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>The header before an entry's data.</summary>
/// <param name="Packing">What it says of the data.</param>
/// <param name="Name">The entry's name, in no known encoding.</param>
/// <param name="HasWholeFields">Whether its extra fields fit the room that it gives them.</param>
internal readonly record struct ZipLocalHeader(ZipPacking Packing, byte[] Name, bool HasWholeFields)
{
    public const int FixedBytes = 30;

    /// <summary>Reads the header and leaves the source at the data.</summary>
    public static ZipLocalHeader Read(SourceBuffer source, long offset)
    {
        source.Seek(offset);
        ByteReader reader = new(source.Peek(FixedBytes), mayBeCut: true);
        if (!reader.ReadBytes(4).SequenceEqual(ZipFormat.EntrySignature))
        {
            throw Failure.Corrupt("a zip entry does not start with its header");
        }

        reader.ReadUInt16(); // The version.
        ZipPacking packing = ZipPacking.Read(ref reader);
        (ushort nameBytes, ushort extraBytes) = (reader.ReadUInt16(), reader.ReadUInt16());
        source.Skip(FixedBytes);
        byte[] name = source.TakeField(nameBytes).ToArray();
        reader = new(ZipFields.Find(ZipFields.Zip64, source.TakeField(extraBytes), out bool areWhole));
        return new(packing.Widen(ref reader), name, areWhole);
    }
}
