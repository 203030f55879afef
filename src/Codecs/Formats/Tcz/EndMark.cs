using System.Buffers.Binary;
using System.IO.Hashing;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>What the index says of one block.</summary>
internal readonly record struct IndexEntry(int StoredLength, int OriginalLength, int LineCount);

/// <summary>Closes a run of blocks with their index. It ends with its own length, so it can be found from behind.</summary>
internal static class EndMark
{
    public const byte Flags = 0x80;

    private const int StartBytes = 6;
    private const int TrailerBytes = 8;

    /// <summary>An index of at least 4 TB. Reading from behind gives up on a longer one and walks the blocks.</summary>
    private const int MaxBytesFromBehind = 64 << 20;

    public static bool IsNext(SourceBuffer source) =>
        source.Peek(StartBytes).AsSpan() is [_, _, _, _, _, Flags, ..] start && start.StartsWith(TczFormat.Signature);

    public static ByteBuffer Create(IReadOnlyList<IndexEntry> run)
    {
        ByteBuffer mark = new();
        TczFormat.WriteStart(mark);
        mark.Write(Flags);
        mark.WriteVarint(run.Count);
        foreach (IndexEntry entry in run)
        {
            mark.WriteVarint(entry.StoredLength);
            mark.WriteVarint(entry.OriginalLength);
            mark.WriteVarint(entry.LineCount);
        }

        mark.WriteUInt32((uint)(mark.Length + TrailerBytes));
        mark.WriteUInt32(Crc32.HashToUInt32(mark.Span));
        return mark;
    }

    /// <summary>Consumes the end mark at the source's position, which must be exactly the one that this run calls for.</summary>
    public static void Verify(SourceBuffer source, IReadOnlyList<IndexEntry> run)
    {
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

    /// <summary>The index of a sound end mark that ends at <paramref name="end"/>, if there is one, and where it starts.</summary>
    public static List<IndexEntry>? FindBefore(SourceBuffer source, long end, out long start)
    {
        start = end;
        if (end < StartBytes + TrailerBytes)
        {
            return null;
        }

        source.Seek(end - TrailerBytes);
        uint length = new ByteReader(source.Peek(TrailerBytes), mayBeCut: true).ReadUInt32();
        if (length <= StartBytes + TrailerBytes || length > Math.Min(end, MaxBytesFromBehind))
        {
            return null;
        }

        source.Seek(start = end - length);
        using ByteBuffer mark = new();
        return IsNext(source) && source.TryCopyTo(mark, (int)length)
            && Crc32.HashToUInt32(mark.Span[..^4]) == BinaryPrimitives.ReadUInt32LittleEndian(mark.Span[^4..])
            ? ReadIndex(mark.Span[..^TrailerBytes])
            : null;
    }

    private static List<IndexEntry> ReadIndex(ReadOnlySpan<byte> mark)
    {
        ByteReader reader = new(mark);
        TczFormat.ReadStart(ref reader);
        reader.ReadByte();
        List<IndexEntry> run = [];
        for (int count = reader.ReadCount(mark.Length); run.Count < count;)
        {
            run.Add(new(reader.ReadCount(int.MaxValue), reader.ReadCount(Limits.BlockBytes), reader.ReadCount(Limits.BlockBytes)));
        }

        return run.Count > 0 ? run : throw Failure.Corrupt("an index lists no blocks");
    }
}
