using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>What the records at the end of a zip archive say of its directory.</summary>
/// <param name="Count">How many entries it lists.</param>
/// <param name="Length">Its length.</param>
/// <param name="Start">Where it starts.</param>
/// <param name="IsConsistent">Whether the records agree with one another, and all speak of one disk.</param>
internal readonly record struct ZipEnd(long Count, long Length, long Start, bool IsConsistent)
{
    private const int RecordBytes = 22, LocatorBytes = 20, Zip64Bytes = 56;

    /// <summary>A Zip64 record's own length leaves out its signature and that length.</summary>
    private const int UncountedBytes = 12;

    /// <summary>The length of what was put before the archive without a change to its offsets.</summary>
    public long Shift { get; private init; }

    public bool HasComment { get; private init; }

    private static ReadOnlySpan<byte> Signature => ZipFormat.EndSignature;

    /// <summary>
    /// Finds the last end record that stands right behind its directory, which that of a zip inside this one does not.
    /// </summary>
    public static ZipEnd? Find(SourceBuffer source, ReaderSettings settings)
    {
        source.Seek(0);
        bool hasStub = !source.Peek(2).AsSpan().StartsWith("PK"u8);
        long start = Math.Max(0, source.Length - RecordBytes - ushort.MaxValue - LocatorBytes);
        using ByteBuffer tail = new();
        source.Seek(start);
        source.TryCopyTo(tail, (int)(source.Length - start));
        for (int at = Math.Max(0, tail.Length - RecordBytes + 4); (at = tail.Span[..at].LastIndexOf(Signature)) >= 0;)
        {
            ByteReader reader = new(tail.Span[(at + Signature.Length)..]);
            (ushort disk, ushort firstDisk, ushort countHere) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadUInt16());
            ZipEnd end = new(Count: reader.ReadUInt16(), Length: reader.ReadUInt32(), Start: reader.ReadUInt32(), true);
            end = end with { IsConsistent = disk is 0 or ushort.MaxValue && firstDisk == disk && countHere == end.Count };
            int commentBytes = reader.ReadUInt16(), following = tail.Length - at - RecordBytes - commentBytes;
            if (hasStub && following == 0 && disk is not (0 or ushort.MaxValue))
            {
                throw new CompressionException(
                    CompressionError.UnknownFormat,
                    $"It is the last of the {disk + 1} parts of a split zip. Join them first, as with zip -s 0.");
            }

            (long directoryEnd, bool countsNoDisk) = (start + at, false);
            if (at >= LocatorBytes && tail.Span[(at - LocatorBytes)..].StartsWith("PK\x06\x07"u8))
            {
                end = end.Widen(source, tail.Span[(at - LocatorBytes)..], hasStub, ref directoryEnd, out countsNoDisk);
            }

            long shift = directoryEnd - end.Length - end.Start;
            if (following >= 0 && (shift == 0 || (hasStub && shift > 0 && StartsAt(source, directoryEnd - end.Length))))
            {
                if (following > 0)
                {
                    settings.Warn?.Invoke(StreamingReader.JunkWarning(ZipFormat.FormatName));
                }

                if (countsNoDisk)
                {
                    settings.Warn?.Invoke("The zip archive says that it lies on no disk, which some programs take for damage.");
                }

                return end with { Start = end.Start + shift, Shift = shift, HasComment = commentBytes > 0 };
            }
        }

        return null;
    }

    private static bool StartsAt(SourceBuffer source, long position)
    {
        source.Seek(Math.Clamp(position, 0, source.Length));
        return source.Position == position && source.Peek(4).AsSpan().StartsWith(ZipEntry.RecordSignature);
    }

    /// <summary>Follows a locator to the Zip64 record, which then stands behind the directory in this record's place.</summary>
    private ZipEnd Widen(
        SourceBuffer source, ReadOnlySpan<byte> locator, bool hasStub, ref long directoryEnd, out bool countsNoDisk)
    {
        ByteReader reader = new(locator[4..]);
        long locatorAt = directoryEnd - LocatorBytes;
        (uint recordDisk, directoryEnd, uint disks) =
            (reader.ReadUInt32(), Math.Min(directoryEnd, reader.ReadInt64()), reader.ReadUInt32());

        // Behind a stub the locator may be off by that stub's length.
        directoryEnd = hasStub ? Math.Max(0, locatorAt - Zip64Bytes) : directoryEnd;
        source.Seek(directoryEnd);
        reader = new(source.TakeField(Zip64Bytes));
        if (!reader.ReadBytes(4).SequenceEqual("PK\x06\x06"u8))
        {
            throw ZipArchive.Damaged();
        }

        bool reachesLocator = reader.ReadInt64() == locatorAt - directoryEnd - UncountedBytes;
        reader.ReadUInt32(); // The versions.
        (uint disk, uint firstDisk, long countHere) = (reader.ReadUInt32(), reader.ReadUInt32(), reader.ReadInt64());
        (long count, long length, long start) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());

        // Some writers count no disks at all. A short field holds all ones, or as much of the number as fits.
        countsNoDisk = disks == 0;
        bool isOneDisk = (recordDisk, disk, firstDisk, disks) is (0, 0, 0, 0 or 1) && countHere == count;
        bool repeatsThis = (Count == ushort.MaxValue || Count == (ushort)count)
            && (Length == uint.MaxValue || Length == (uint)length) && (Start == uint.MaxValue || Start == (uint)start);
        return new(count, length, start, IsConsistent && reachesLocator && isOneDisk && repeatsThis);
    }
}
