using System.IO.Hashing;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>What the index says of one block.</summary>
internal readonly record struct IndexEntry(int StoredLength, int OriginalLength, int LineCount, Notes Notes)
{
    public static IndexEntry For(BlockHeader header, int storedLength, Notes notes) =>
        new(storedLength, header.OriginalLength, header.LineCount, notes.Indexed());

    public bool Matches(IndexEntry other) => this == other with { Notes = Notes } && Notes.Bytes.SequenceEqual(other.Notes.Bytes);
}

/// <summary>Closes a run of blocks with their index. It ends with its own length, so it can be found from behind.</summary>
internal static class EndMark
{
    public const byte Flags = 0x80;

    private const int StartBytes = 6;
    private const int TrailerBytes = 8;

    public static bool IsNext(SourceBuffer source) =>
        source.Peek(StartBytes).AsSpan() is [_, _, _, _, _, Flags, ..] start && start.StartsWith(TczFormat.Signature);

    public static ByteBuffer Create(IReadOnlyList<IndexEntry> run)
    {
        ByteBuffer mark = new();
        bool hasNotes = run.Any(entry => !entry.Notes.IsEmpty);
        TczFormat.WriteStart(hasNotes ? FormatVersions.Second : FormatVersions.First, mark);
        mark.Write(Flags);
        mark.WriteVarint(run.Count);
        foreach (IndexEntry entry in run)
        {
            mark.WriteVarint(entry.StoredLength);
            mark.WriteVarint(entry.OriginalLength);
            mark.WriteVarint(entry.LineCount);
            if (hasNotes)
            {
                mark.WriteVarint(entry.Notes.Bytes.Length);
                mark.Write(entry.Notes.Bytes);
            }
        }

        mark.WriteUInt32((uint)(mark.Length + TrailerBytes));
        mark.WriteUInt32(Crc32.HashToUInt32(mark.Span));
        return mark;
    }

    /// <summary>Consumes the end mark at the source's position, which must be exactly the one that this run calls for.</summary>
    public static void Verify(SourceBuffer source, IReadOnlyList<IndexEntry> run)
    {
        // A later version is named as such, and not as damage.
        _ = PeekVersion(source);
        using ByteBuffer expected = Create(run), found = new();
        bool isWhole = source.TryCopyTo(found, expected.Length);
        if (run.Count == 0 || !expected.Span.StartsWith(found.Span))
        {
            throw Failure.Corrupt("the index does not match the blocks");
        }

        if (!isWhole)
        {
            throw Failure.Truncated("it ends inside the index");
        }
    }

    /// <summary>
    /// The index of a sound end mark that ends at <paramref name="end"/>, if there is one, and where it starts.
    /// </summary>
    public static List<IndexEntry>? FindBefore(SourceBuffer source, long end, out long start)
    {
        start = end;
        if (end < StartBytes + TrailerBytes)
        {
            return null;
        }

        source.Seek(end - TrailerBytes);
        uint length = new ByteReader(source.Peek(TrailerBytes), mayBeCut: true).ReadUInt32();
        if (length <= StartBytes + TrailerBytes || length > end)
        {
            return null;
        }

        source.Seek(start = end - length);
        return IsNext(source) && Read(source) is var run && source.Position == end ? run : null;
    }

    /// <summary>Consumes and checks the end mark at the position of a source that can seek, and returns its index.</summary>
    public static List<IndexEntry> Read(SourceBuffer source)
    {
        long start = source.Position;
        bool hasNotes = PeekVersion(source) >= FormatVersions.Second;
        source.Skip(StartBytes);
        List<IndexEntry> run = [];
        for (int count = ReadCount(source, int.MaxValue); run.Count < count;)
        {
            IndexEntry entry = new(
                StoredLength: ReadCount(source, int.MaxValue),
                OriginalLength: ReadCount(source, Limits.BlockBytes),
                LineCount: ReadCount(source, Limits.BlockBytes),
                Notes: hasNotes ? Notes.Read(source, ReadCount(source, Notes.MaxBytes)) : default);
            run.Add(entry.StoredLength > StartBytes ? entry : throw Failure.Corrupt("the index lists an impossible block"));
        }

        source.Seek(start);
        Verify(source, run);
        return run;
    }

    private static int PeekVersion(SourceBuffer source)
    {
        ByteReader reader = new(source.Peek(StartBytes), mayBeCut: true);
        return TczFormat.ReadStart(ref reader);
    }

    private static int ReadCount(SourceBuffer source, int maximum)
    {
        ArraySegment<byte> ahead = source.Peek(10);
        ByteReader reader = new(ahead, mayBeCut: true);
        int count = reader.ReadCount(maximum);
        source.Skip(ahead.Count - reader.Rest.Length);
        return count;
    }
}
