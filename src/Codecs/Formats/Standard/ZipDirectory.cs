using System.Text;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Lists a zip archive from its central directory. The libraries' own listings will not do: the runtime's hides the checksums
/// on the .NET Framework, and SharpCompress's stops without a word at a damaged record.
/// </summary>
internal static class ZipDirectory
{
    private const int RecordBytes = 46;
    private const int EndBytes = 22;
    private const int Zip64LocatorBytes = 20;
    private const int Zip64EndBytes = 56;
    private const ushort Zip64Field = 1;
    private const int DosCodePage = 437;

    public static ReadOnlySpan<byte> EndSignature => "PK\x05\x06"u8;

    /// <summary>
    /// The files in the archive's order, without the folders. Each may be read before the next is asked for.
    /// An archive that is cut has no directory: it gives its first entry, for what can be read of that, and then fails.
    /// </summary>
    public static IEnumerable<ZipEntry> Entries(SourceBuffer source, ReaderSettings settings)
    {
        if (!source.CanSeek)
        {
            throw new CompressionException(CompressionError.UnknownFormat, "A zip archive needs a source that can seek.");
        }

        if (FindEnd(source, settings) is not { } extent)
        {
            if (First(source) is { } first)
            {
                yield return first;
            }

            throw Missing();
        }

        foreach (ZipEntry entry in ReadRecords(source, extent, settings.Cancellation).Where(IsFile))
        {
            yield return entry;
        }
    }

    public static CompressionException Missing() => Failure.Truncated("the directory at the end of the zip archive is missing");

    private static bool IsFile(ZipEntry entry) => entry.Length > 0 || entry.Name is not [.., '/'];

    private static ZipEntry? First(SourceBuffer source)
    {
        source.Seek(0);
        if (!source.Peek(4).AsSpan().StartsWith(ZipEntry.Signature))
        {
            return null;
        }

        ZipLocalHeader header = ZipLocalHeader.Read(source, 0);
        ZipEntry first = new(NameOf(header.Name), 0, header.Length, Crc: null);
        return IsFile(first) ? first : null;
    }

    /// <summary>
    /// Finds the last end record that stands right behind its directory, which that of a zip inside this one does not.
    /// </summary>
    private static Extent? FindEnd(SourceBuffer source, ReaderSettings settings)
    {
        long start = Math.Max(0, source.Length - EndBytes - ushort.MaxValue - Zip64LocatorBytes);
        using ByteBuffer tail = new();
        source.Seek(start);
        source.TryCopyTo(tail, (int)(source.Length - start));
        for (int at = Math.Max(0, tail.Length - EndBytes + 4); (at = tail.Span[..at].LastIndexOf(EndSignature)) >= 0;)
        {
            ByteReader reader = new(tail.Span[(at + 10)..]);
            Extent extent = new(Count: reader.ReadUInt16(), Length: reader.ReadUInt32(), Start: reader.ReadUInt32());
            int following = tail.Length - at - EndBytes - reader.ReadUInt16();
            long end = start + at;
            if (at >= Zip64LocatorBytes && tail.Span[(at - Zip64LocatorBytes)..].StartsWith("PK\x06\x07"u8))
            {
                reader = new(tail.Span[(at - Zip64LocatorBytes + 8)..]);
                end = Math.Min(end, reader.ReadInt64());
                extent = ReadZip64End(source, end);
            }

            if (extent.Start + extent.Length == end && following >= 0)
            {
                if (following > 0)
                {
                    settings.Warn?.Invoke(StreamingReader.JunkWarning(ZipFormat.FormatName));
                }

                return extent;
            }
        }

        return null;
    }

    private static Extent ReadZip64End(SourceBuffer source, long offset)
    {
        source.Seek(offset);
        ByteReader reader = new(source.TakeField(Zip64EndBytes));
        return reader.ReadBytes(32).StartsWith("PK\x06\x06"u8)
            ? new(Count: reader.ReadInt64(), Length: reader.ReadInt64(), Start: reader.ReadInt64())
            : throw Damaged();
    }

    private static List<ZipEntry> ReadRecords(SourceBuffer source, Extent extent, CancellationToken cancellation)
    {
        List<ZipEntry> entries = [];
        long end = extent.Start + extent.Length;
        for (source.Seek(extent.Start); source.Position < end;)
        {
            cancellation.ThrowIfCancellationRequested();
            ZipEntry entry = ReadRecord(source);
            entries.Add(entry.HeaderOffset < extent.Start ? entry : throw Damaged());
        }

        // Some writers let a count that does not fit 16 bits wrap around.
        return source.Position == end && (ushort)entries.Count == (ushort)extent.Count ? entries : throw Damaged();
    }

    private static ZipEntry ReadRecord(SourceBuffer source)
    {
        ByteReader reader = new(source.TakeField(RecordBytes));
        if (!reader.ReadBytes(16).StartsWith("PK\x01\x02"u8))
        {
            throw Damaged();
        }

        (uint crc, long packedLength, long length) = (reader.ReadUInt32(), reader.ReadUInt32(), reader.ReadUInt32());
        (int nameBytes, int extraBytes, int commentBytes) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16());
        reader.ReadBytes(8); // The disk and the attributes.
        long offset = reader.ReadUInt32();
        string name = NameOf(source.TakeField(nameBytes).ToArray());

        // The Zip64 field holds, in this order, those numbers that are all ones above.
        reader = new(FindField(source.TakeField(extraBytes), Zip64Field));
        length = Widen(length, ref reader);
        Widen(packedLength, ref reader);
        offset = Widen(offset, ref reader);
        source.TakeField(commentBytes);
        return new(name, offset, length, crc);
    }

    private static long Widen(long value, ref ByteReader wide) =>
        value == uint.MaxValue && !wide.Rest.IsEmpty ? wide.ReadInt64() : value;

    private static ReadOnlySpan<byte> FindField(ReadOnlySpan<byte> fields, ushort wanted)
    {
        for (ByteReader reader = new(fields); reader.Rest.Length >= 4;)
        {
            (ushort id, ushort length) = (reader.ReadUInt16(), reader.ReadUInt16());
            ReadOnlySpan<byte> field = reader.ReadBytes(Math.Min(length, reader.Rest.Length));
            if (id == wanted)
            {
                return field;
            }
        }

        return [];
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

    private static CompressionException Damaged() => Failure.Corrupt("the directory of the zip archive is not valid");

    private readonly record struct Extent(long Count, long Length, long Start);
}
