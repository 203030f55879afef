using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.ContextMixing;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// A block as it is stored: header, notes, payload, a checksum of those, and one that runs on over the original bytes.
/// Version 1 has no notes, and only the last checksum.
/// </summary>
internal sealed class TczBlock(BlockHeader header, ByteBuffer bytes) : IDisposable
{
    public const int ChecksumBytes = 4;

    public BlockHeader Header => header;

    public ByteBuffer Bytes => bytes;

    public Notes Notes => header.NotesLength == 0 ? default : new(bytes.Span.Slice(HeaderLength, header.NotesLength).ToArray());

    public ReadOnlySpan<byte> Payload => bytes.Span.Slice(HeaderLength + header.NotesLength, header.PackedLength);

    public IndexEntry Entry => IndexEntry.For(header, bytes.Length, Notes);

    /// <summary>Whether the stored bytes are known to be damaged. In version 1 only decoding can show that.</summary>
    public bool FailsStoredChecksum => header.HasStoredChecksum
        && Crc32.HashToUInt32(bytes.Span[..^(2 * ChecksumBytes)]) != ChecksumAt(^(2 * ChecksumBytes));

    private int HeaderLength => bytes.Length - header.BodyLength;

    /// <summary>Packs a block, in the lowest version that can hold it. Unless notes are given, it gets the usual ones.</summary>
    public static TczBlock Create(
        ReadOnlySpan<byte> original, CodeUnit unit, long? offset, WriterSettings settings, Notes? given = null)
    {
        using PackedBlock packed = settings.Chain.Compress(original, settings.Method);
        return Frame(original, packed, unit, offset, settings, given ?? BlockNotes.For(original, unit, packed, settings));
    }

    /// <summary>Makes a block of bytes that have been packed already.</summary>
    public static TczBlock Frame(
        ReadOnlySpan<byte> original, PackedBlock packed, CodeUnit unit, long? offset, WriterSettings settings, Notes notes)
    {
        BlockHeader header = new()
        {
            Version = Math.Max(packed.FormatVersion, notes.IsEmpty ? FormatVersions.First : FormatVersions.Second),
            Unit = unit,
            Encoding = settings.Encoding,
            TableId = settings.Method.Table?.Id,
            StartsWithLineFeed = unit.First(original) == '\n',
            Offset = offset,
            Stages = packed.Stages,
            PackedLength = packed.Payload.Length,
            LineCount = LineBreaks.Count(original, unit),
            NotesLength = notes.Bytes.Length,
        };
        ByteBuffer bytes = new();
        bytes.Reserve(BlockHeader.MaxBytes + header.BodyLength);
        header.WriteTo(bytes);
        uint checksum = ContentChecksum(bytes.Span, packed.Payload.Span, original);
        bytes.Write(notes.Bytes);
        bytes.Write(packed.Payload.Span);
        if (header.HasStoredChecksum)
        {
            bytes.WriteUInt32(Crc32.HashToUInt32(bytes.Span));
        }

        bytes.WriteUInt32(checksum);
        return new(header, bytes);
    }

    /// <summary>Consumes a block and checks nothing but its header.</summary>
    public static TczBlock Read(SourceBuffer source)
    {
        BlockHeader header = BlockHeader.Peek(source, out int headerLength);
        ByteBuffer bytes = new();
        return source.TryCopyTo(bytes, headerLength + header.BodyLength)
            ? new(header, bytes)
            : throw Failure.Truncated("it ends inside a block");
    }

    /// <summary>Throws unless the header, the notes and the payload can be trusted without decoding, in version 2.</summary>
    public void RequireSound()
    {
        if (FailsStoredChecksum)
        {
            throw Failure.Corrupt("a block fails the checksum of its stored bytes");
        }

        Notes.RequireUnderstood();
    }

    public ByteBuffer Expand(CodeTable? table, WorkLimit limit, CancellationToken cancellation, CostProfile? costs = null)
    {
        RequireSound();
        return ExpandIgnoringNotes(table, limit, cancellation, costs);
    }

    /// <summary>Gives the original bytes on the word of their own checksum, which leaves the notes out for this reason.</summary>
    public ByteBuffer ExpandIgnoringNotes(
        CodeTable? table, WorkLimit limit, CancellationToken cancellation, CostProfile? costs = null)
    {
        MethodSettings settings = new()
        {
            FormatVersion = header.Version,
            Table = header.TableId is uint id ? CodeTable.Require(id, table) : null,
            Limit = limit,
            Costs = costs,
            Cancellation = cancellation,
        };
        try
        {
            return Decode(settings);
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.CorruptData
            && header.Version == FormatVersions.First
            && Array.Exists(header.Stages, stage => stage.Method is ContextMixingMethod or Auto))
        {
            // Nothing but the checksum tells which variant wrote a block.
            return Decode(settings with { Arm64Variant = true });
        }
    }

    public void Dispose() => bytes.Dispose();

    private static uint ContentChecksum(ReadOnlySpan<byte> header, ReadOnlySpan<byte> payload, ReadOnlySpan<byte> original)
    {
        Crc32 crc = new();
        crc.Append(header);
        crc.Append(payload);
        crc.Append(original);
        return crc.GetCurrentHashAsUInt32();
    }

    private uint ChecksumAt(Index start) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[start..]);

    private ByteBuffer Decode(MethodSettings settings)
    {
        ByteBuffer original = new();
        Stage.ExpandAll(header.Stages, Payload, original.Append(header.OriginalLength), settings);
        return ContentChecksum(bytes.Span[..HeaderLength], Payload, original.Span) == ChecksumAt(^ChecksumBytes)
            ? original
            : throw Failure.Corrupt("a block fails its checksum");
    }
}
