namespace TextCompression.Codecs.Archives.Zip;

/// <summary>How an entry's data is packed. A zip says it twice: before the data, and in its directory.</summary>
internal readonly record struct ZipPacking(ushort Flags, ushort Method, uint Crc, long PackedLength, long Length)
{
    public const ushort Stored = 0, Deflated = 8, BZipped = 12, Lzma = 14, Zstandard = 93, Xz = 95;

    /// <summary>What Windows Explorer uses for large files.</summary>
    public const ushort Deflated64 = 9;

    private const int Encrypted = 1, LzmaEndMark = 2, SizesFollowData = 8, DeflateLevel = 2 | 4;
    private const int Utf8Name = 0x800, Unused = 0x8000;

    public bool IsEncrypted => (Flags & Encrypted) != 0;

    public bool HasUtf8Name => (Flags & Utf8Name) != 0;

    public bool HasLzmaEndMark => (Flags & LzmaEndMark) != 0;

    /// <summary>Those in which 7-Zip and unzip let the two places differ, since some writers do.</summary>
    private int LooseFlags => Utf8Name | Method switch { Deflated => Unused | DeflateLevel, Stored => Unused, _ => 0 };

    public static ZipPacking Read(ref ByteReader reader)
    {
        (ushort flags, ushort method, _) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt32());
        return new(flags, method, Crc: reader.ReadUInt32(), PackedLength: reader.ReadUInt32(), Length: reader.ReadUInt32());
    }

    /// <summary>Takes the lengths that did not fit 32 bits from a Zip64 field.</summary>
    public ZipPacking Widen(ref ByteReader wide) =>
        this with { Length = wide.Widen(Length), PackedLength = wide.Widen(PackedLength) };

    /// <summary>
    /// Whether the header before the data says the same as this. A streaming writer leaves the numbers out there.
    /// </summary>
    public bool AgreesWith(ZipPacking local) => Method == local.Method && ((Flags ^ local.Flags) & ~LooseFlags) == 0
        && ((Flags & SizesFollowData) != 0 || (Crc, PackedLength, Length) == (local.Crc, local.PackedLength, local.Length));
}
