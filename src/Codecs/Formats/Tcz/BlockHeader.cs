using System.Buffers.Binary;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>All that is needed to decode a block, repeated in each so that any block can be read without the others.</summary>
internal sealed record BlockHeader
{
    /// <summary>More than the longest header that can be read, even one with padded varints.</summary>
    public const int MaxBytes = 256;

    private const int UnitCount = 5;
    private const int OtherCodePage = 15;
    private const int HasTable = 0x10;
    private const int LeadingLineFeed = 0x20;
    private const int InRun = 0x40;

    public required int Version { get; init; }

    /// <summary>The unit in which line breaks were counted.</summary>
    public CodeUnit Unit { get; init; }

    public RecordedEncoding? Encoding { get; init; }

    public uint? TableId { get; init; }

    /// <summary>
    /// Lets a reader see that a CR at the end of one appended part and an LF at the start of the next are one break.
    /// No block of a run ends between the two.
    /// </summary>
    public bool StartsWithLineFeed { get; init; }

    /// <summary>Where the original bytes start within the block's run; null for a sole block, which has no end mark.</summary>
    public long? Offset { get; init; }

    public required Stage[] Stages { get; init; }

    public int PackedLength { get; init; }

    public int LineCount { get; init; }

    /// <summary>The bytes of the notes that lie between the header and the payload; 0 in version 1.</summary>
    public int NotesLength { get; init; }

    /// <summary>Whether a checksum of the stored bytes alone stands before the one that needs the original.</summary>
    public bool HasStoredChecksum => Version >= FormatVersions.Second;

    /// <summary>The bytes of the block that follow the header.</summary>
    public int BodyLength => NotesLength + PackedLength + ((HasStoredChecksum ? 2 : 1) * TczBlock.ChecksumBytes);

    public int OriginalLength => Stages[0].InputLength;

    public string MethodName => string.Join("+", Array.ConvertAll(Stages, stage => stage.Method.Name));

    /// <summary>Reads the header at the source's position and consumes nothing.</summary>
    public static BlockHeader Peek(SourceBuffer source, out int length)
    {
        ArraySegment<byte> bytes = source.Peek(MaxBytes);
        ByteReader reader = new(bytes, mayBeCut: true);
        int version = TczFormat.ReadStart(ref reader), flags = reader.ReadByte(), content = flags & 15;
        if (flags >= EndMark.Flags)
        {
            throw Failure.Corrupt("a block has flags that do not exist");
        }

        CodeUnit unit = (CodeUnit)(content % UnitCount);
        BlockHeader header = new()
        {
            Version = version,
            Unit = unit,
            StartsWithLineFeed = (flags & LeadingLineFeed) != 0,
            Encoding = content == OtherCodePage ? new(reader.ReadCount(ushort.MaxValue))
                : content >= UnitCount ? new(unit.CodePage(), HasPreamble: content >= 2 * UnitCount)
                : null,
            TableId = (flags & HasTable) != 0 ? ReadTableId(ref reader) : null,
            Offset = (flags & InRun) != 0 ? (long)(reader.ReadVarint() & long.MaxValue) : null,
            Stages = Stage.ReadList(ref reader, Limits.BlockBytes),
            PackedLength = reader.ReadCount(Limits.StageBytes),
            LineCount = reader.ReadCount(Limits.BlockBytes),
            NotesLength = version >= FormatVersions.Second ? reader.ReadCount(Notes.MaxBytes) : 0,
        };
        Stage.RequireVersion(header.Stages, version);
        length = bytes.Count - reader.Rest.Length;
        return header.TableId is null || Array.Exists(header.Stages, stage => stage.Method is ITrainable)
            ? header
            : throw Failure.Corrupt("a block names a code table, and no method that takes one");
    }

    public void WriteTo(ByteBuffer destination)
    {
        int content = Encoding switch
        {
            null => (int)Unit,
            { } text when text.CodePage != Unit.CodePage() => OtherCodePage,
            { } text => (int)Unit + (text.HasPreamble ? 2 * UnitCount : UnitCount),
        };
        TczFormat.WriteStart(Version, destination);
        int flags = (TableId is null ? 0 : HasTable) | (StartsWithLineFeed ? LeadingLineFeed : 0) | (Offset is null ? 0 : InRun);
        destination.Write((byte)(content | flags));
        if (content == OtherCodePage)
        {
            destination.WriteVarint(Encoding.GetValueOrDefault().CodePage);
        }

        if (TableId is uint id)
        {
            WriteTableId(id, destination);
        }

        if (Offset is long offset)
        {
            destination.WriteVarint(offset);
        }

        Stage.WriteList(Stages, destination);
        destination.WriteVarint(PackedLength);
        destination.WriteVarint(LineCount);
        if (Version >= FormatVersions.Second)
        {
            destination.WriteVarint(NotesLength);
        }
    }

    // A built-in table's number is one byte. A trained table's 31 bits are four, and the top bit tells the two apart.
    private static void WriteTableId(uint id, ByteBuffer destination)
    {
        if (id < 0x80)
        {
            destination.Write((byte)id);
        }
        else
        {
            BinaryPrimitives.WriteUInt32BigEndian(destination.Append(4), id | 0x8000_0000);
        }
    }

    private static uint ReadTableId(ref ByteReader reader) => reader.Rest is [>= 0x80, ..]
        ? BinaryPrimitives.ReadUInt32BigEndian(reader.ReadBytes(4)) & int.MaxValue
        : reader.ReadByte();
}
