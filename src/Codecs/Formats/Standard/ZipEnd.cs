namespace TextCompression.Codecs.Formats.Standard;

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

    public static ReadOnlySpan<byte> Signature => "PK\x05\x06"u8;

    /// <summary>
    /// Finds the last end record that stands right behind its directory, which that of a zip inside this one does not.
    /// </summary>
    public static ZipEnd? Find(SourceBuffer source, ReaderSettings settings)
    {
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
            int following = tail.Length - at - RecordBytes - reader.ReadUInt16();
            (long directoryEnd, bool countsNoDisk) = (start + at, false);
            if (at >= LocatorBytes && tail.Span[(at - LocatorBytes)..].StartsWith("PK\x06\x07"u8))
            {
                end = end.Widen(source, tail.Span[(at - LocatorBytes)..], ref directoryEnd, out countsNoDisk);
            }

            if (end.Start + end.Length == directoryEnd && following >= 0)
            {
                if (following > 0)
                {
                    settings.Warn?.Invoke(StreamingReader.JunkWarning(ZipFormat.FormatName));
                }

                if (countsNoDisk)
                {
                    settings.Warn?.Invoke("The zip archive says that it lies on no disk, which some programs take for damage.");
                }

                return end;
            }
        }

        return null;
    }

    /// <summary>Follows a locator to the Zip64 record, which then stands behind the directory in this record's place.</summary>
    private ZipEnd Widen(SourceBuffer source, ReadOnlySpan<byte> locator, ref long directoryEnd, out bool countsNoDisk)
    {
        ByteReader reader = new(locator[4..]);
        long locatorAt = directoryEnd - LocatorBytes;
        (uint recordDisk, directoryEnd, uint disks) =
            (reader.ReadUInt32(), Math.Min(directoryEnd, reader.ReadInt64()), reader.ReadUInt32());
        source.Seek(directoryEnd);
        reader = new(source.TakeField(Zip64Bytes));
        if (!reader.ReadBytes(4).SequenceEqual("PK\x06\x06"u8))
        {
            throw ZipDirectory.Damaged();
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
