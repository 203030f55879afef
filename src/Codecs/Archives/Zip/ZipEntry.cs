using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>An entry of a zip archive.</summary>
/// <param name="source">The archive.</param>
/// <param name="info">What it is.</param>
/// <param name="headerOffset">Where its local header starts.</param>
/// <param name="packing">What the directory says of its data.</param>
internal sealed class ZipEntry(SourceBuffer source, EntryInfo info, long headerOffset, ZipPacking packing) : ArchiveEntry(info)
{
    private const int RecordBytes = 46;

    /// <summary>The systems whose attributes hold a Unix mode in their upper half.</summary>
    private const byte MadeOnUnix = 3, MadeOnMacOS = 19;

    public static ReadOnlySpan<byte> RecordSignature => "PK\x01\x02"u8;

    public long HeaderOffset => headerOffset;

    public ZipPacking Packing => packing;

    /// <summary>False if the archive has lost its directory, so that reading ends as cut short.</summary>
    public bool IsListed { get; private init; } = true;

    public bool IsOnFirstDisk { get; private init; }

    public bool HasComment { get; private init; }

    /// <summary>Where the next entry or the directory starts.</summary>
    public long NextOffset { get; set; }

    /// <summary>Reads one record of the directory.</summary>
    /// <param name="source">The archive, at the record.</param>
    /// <param name="shift">What to add to its offset.</param>
    /// <param name="names">Decodes its name.</param>
    public static ZipEntry ReadRecord(SourceBuffer source, long shift, EntryNames names)
    {
        ByteReader reader = new(source.TakeField(RecordBytes));
        ReadOnlySpan<byte> lead = reader.ReadBytes(8);
        if (!lead.StartsWith(RecordSignature))
        {
            throw ZipArchive.Damaged();
        }

        bool hasMode = lead[5] is MadeOnUnix or MadeOnMacOS;
        uint dosTime = new ByteReader(reader.Rest[4..]).ReadUInt32();
        ZipPacking packing = ZipPacking.Read(ref reader);
        (int nameBytes, int extraBytes, int commentBytes) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16());
        (ushort disk, _, uint attributes) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt32());
        long offset = reader.ReadUInt32();
        byte[] name = source.TakeField(nameBytes).ToArray();
        ReadOnlySpan<byte> fields = source.TakeField(extraBytes);
        reader = new(ZipFields.Find(ZipFields.Zip64, fields, out bool areWhole));
        bool isWide = !reader.Rest.IsEmpty;
        packing = packing.Widen(ref reader);
        offset = reader.Widen(offset);
        EntryInfo info = Describe(NameOf(name, packing, fields, names), packing, hasMode ? (int)(attributes >> 16) : 0) with
        {
            LastWriteUtc = ExactTime(fields) ?? DosTime(dosTime)?.ToUniversalTime(),
        };
        source.TakeField(commentBytes);
        return (isWide && !areWhole) || offset > source.Length
            ? throw ZipArchive.Damaged()
            : new(source, info, offset + shift, packing)
            {
                IsOnFirstDisk = disk is 0 or ushort.MaxValue,
                HasComment = commentBytes > 0,
            };
    }

    /// <summary>An entry of which there is nothing but its local header.</summary>
    public static ZipEntry ReadUnlisted(SourceBuffer source, long offset, EntryNames names)
    {
        ZipLocalHeader header = ZipLocalHeader.Read(source, offset);
        EntryInfo info = Describe(NameOf(header.Name, header.Packing, [], names), header.Packing, mode: 0);
        return new(source, info, offset, header.Packing) { IsListed = false };
    }

    public override FormatReader Open(ReaderSettings settings) => new ZipEntryReader(this, source, settings);

    private static EntryInfo Describe(string name, ZipPacking packing, int mode) => new(
        EntryNames.Tidy(name),
        name is [.., '/'] && packing.Length == 0 ? EntryKind.Folder : UnixModes.IsLink(mode) ? EntryKind.Link : EntryKind.File)
    {
        Length = packing.Length,
        UnixMode = UnixModes.PermissionsOf(mode),
        IsEncrypted = packing.IsEncrypted,
    };

    /// <summary>
    /// Windows PowerShell puts backslashes between folders. In Shift JIS that byte is also half of a character.
    /// </summary>
    private static string NameOf(byte[] name, ZipPacking packing, ReadOnlySpan<byte> fields, EntryNames names)
    {
        // The field is stale, and to be ignored, where a program that does not know it has changed the name.
        ReadOnlySpan<byte> unicode = ZipFields.Find(ZipFields.UnicodePath, fields, out _);
        bool isCurrent = unicode is [1, _, _, _, _, _, ..]
            && BinaryPrimitives.ReadUInt32LittleEndian(unicode[1..]) == Crc32.HashToUInt32(name);
        string text = isCurrent ? Encoding.UTF8.GetString(unicode[5..].ToArray()) : names.Decode(name, packing.HasUtf8Name);
        return text.Replace('\\', '/');
    }

    private static DateTime? ExactTime(ReadOnlySpan<byte> fields)
    {
        // Four reserved bytes, tag 1 with its length of 24, and then three times, of which this one is first.
        ReadOnlySpan<byte> windows = ZipFields.Find(ZipFields.WindowsTimes, fields, out _);
        if (windows is [_, _, _, _, 1, 0, 24, 0, ..] and { Length: >= 16 }
            && BinaryPrimitives.ReadInt64LittleEndian(windows[8..]) is > 0 and long ticks
            && ticks <= DateTime.MaxValue.Ticks - DateTime.FromFileTimeUtc(0).Ticks)
        {
            return DateTime.FromFileTimeUtc(ticks);
        }

        // The lowest flag says that it is there. With the top bit set it may be before 1970 or after 2038.
        ReadOnlySpan<byte> unix = ZipFields.Find(ZipFields.UnixTimes, fields, out _);
        return unix is [byte flags, _, _, _, < 0x80, ..] && (flags & 1) != 0
            ? DateTimeOffset.FromUnixTimeSeconds(BinaryPrimitives.ReadInt32LittleEndian(unix[1..])).UtcDateTime
            : null;
    }

    /// <summary>On the clock of its writer, to two seconds; null where that is no date.</summary>
    private static DateTime? DosTime(uint packed)
    {
        int Bits(int lowest, int count) => (int)(packed >> lowest) & ((1 << count) - 1);
        (int year, int month, int day) = (1980 + Bits(25, 7), Bits(21, 4), Bits(16, 5));
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + new TimeSpan(Bits(11, 5), Bits(5, 6), 2 * Bits(0, 5))
            : null;
    }
}
