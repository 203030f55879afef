using System.Text;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Lists a zip archive from its central directory. The libraries' own listings will not do: the runtime's hides the checksums
/// on the .NET Framework, and SharpCompress's stops without a word at a damaged record.
/// </summary>
internal static class ZipDirectory
{
    private const int RecordBytes = 46;
    private const int DosCodePage = 437;

    /// <summary>The files in the archive's order, without the folders.</summary>
    /// <inheritdoc cref="FilesAndFolders" path="/remarks"/>
    public static IEnumerable<ZipEntry> Entries(SourceBuffer source, ReaderSettings settings) =>
        FilesAndFolders(source, settings).Where(entry => entry.IsFile);

    /// <remarks>
    /// Each may be read before the next is asked for. An archive that is cut has no directory: it gives its first entry, for what
    /// can be read of that, and then fails. One whose directory can be read but contradicts itself gives all, and then fails.
    /// </remarks>
    public static IEnumerable<ZipEntry> FilesAndFolders(SourceBuffer source, ReaderSettings settings)
    {
        if (!source.CanSeek)
        {
            throw new CompressionException(CompressionError.UnknownFormat, "A zip archive needs a source that can seek.");
        }

        if (ZipEnd.Find(source, settings) is not { } end)
        {
            if (First(source) is { } first)
            {
                yield return first;
            }

            throw Missing();
        }

        List<ZipEntry> entries = ReadRecords(source, end, settings.Cancellation, out bool isOneDisk);
        SetNextOffsets(entries, end.Start);
        foreach (ZipEntry entry in entries)
        {
            yield return entry;
        }

        if (!end.IsConsistent || !isOneDisk)
        {
            throw Damaged();
        }
    }

    public static CompressionException Missing() => Failure.Truncated("the directory at the end of the zip archive is missing");

    public static CompressionException Damaged() => Failure.Corrupt("the directory of the zip archive is not valid");

    private static ZipEntry? First(SourceBuffer source)
    {
        source.Seek(0);
        if (!source.Peek(4).AsSpan().StartsWith(ZipEntry.Signature))
        {
            return null;
        }

        ZipLocalHeader header = ZipLocalHeader.Read(source, 0);
        return new(NameOf(header.Name), 0, header.Packing, IsListed: false);
    }

    private static List<ZipEntry> ReadRecords(SourceBuffer source, ZipEnd end, CancellationToken cancellation, out bool isOneDisk)
    {
        List<ZipEntry> entries = [];
        isOneDisk = true;
        for (source.Seek(end.Start); source.Position < end.Start + end.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            ZipEntry entry = ReadRecord(source, out ushort disk);
            entries.Add(entry.HeaderOffset < end.Start ? entry : throw Damaged());
            isOneDisk &= disk is 0 or ushort.MaxValue;
        }

        // Some writers let a count that does not fit 16 bits wrap around.
        bool hasCount = entries.Count == end.Count || (ushort)entries.Count == end.Count;
        return source.Position == end.Start + end.Length && hasCount ? entries : throw Damaged();
    }

    private static ZipEntry ReadRecord(SourceBuffer source, out ushort disk)
    {
        ByteReader reader = new(source.TakeField(RecordBytes));
        if (!reader.ReadBytes(8).StartsWith("PK\x01\x02"u8))
        {
            throw Damaged();
        }

        DateTime? modified = DosTime(new ByteReader(reader.Rest[4..]).ReadUInt32());
        ZipPacking packing = ZipPacking.Read(ref reader);
        (int nameBytes, int extraBytes, int commentBytes) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16());
        disk = reader.ReadUInt16();
        reader.ReadBytes(6); // The attributes.
        long offset = reader.ReadUInt32();
        string name = NameOf(source.TakeField(nameBytes).ToArray());
        reader = new(ZipFields.FindZip64(source.TakeField(extraBytes), out bool areWhole));
        bool isWide = !reader.Rest.IsEmpty;
        packing = packing.Widen(ref reader);
        offset = reader.Widen(offset);
        source.TakeField(commentBytes);
        return areWhole || !isWide ? new(name, offset, packing) { Modified = modified } : throw Damaged();
    }

    private static DateTime? DosTime(uint packed)
    {
        int Bits(int lowest, int count) => (int)(packed >> lowest) & ((1 << count) - 1);
        (int year, int month, int day) = (1980 + Bits(25, 7), Bits(21, 4), Bits(16, 5));
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day) + new TimeSpan(Bits(11, 5), Bits(5, 6), 2 * Bits(0, 5))
            : null;
    }

    private static void SetNextOffsets(List<ZipEntry> entries, long next)
    {
        foreach (ZipEntry entry in entries.OrderByDescending(entry => entry.HeaderOffset))
        {
            (entry.NextOffset, next) = (next, entry.HeaderOffset);
        }
    }

    /// <summary>Many writers use UTF-8 without saying so, and Windows PowerShell puts backslashes between folders.</summary>
    private static string NameOf(byte[] bytes)
    {
        string name = Encoding.UTF8.GetString(bytes);
        if (name.Contains('\uFFFD') && CodePagesEncodingProvider.Instance.GetEncoding(DosCodePage) is { } dos)
        {
            name = dos.GetString(bytes);
        }

        return name.Replace('\\', '/');
    }
}
