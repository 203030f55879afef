using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.ContextMixing;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>A block as it is stored: its header, its payload, and a checksum of those and of the original bytes.</summary>
internal sealed class TczBlock(BlockHeader header, ByteBuffer bytes) : IDisposable
{
    public const int ChecksumBytes = 4;

    public BlockHeader Header => header;

    public ByteBuffer Bytes => bytes;

    public ReadOnlySpan<byte> Payload => bytes.Span[..^ChecksumBytes][^header.PackedLength..];

    public IndexEntry Entry => new(bytes.Length, header.OriginalLength, header.LineCount);

    public static TczBlock Create(ReadOnlySpan<byte> original, CodeUnit unit, long? offset, WriterSettings settings)
    {
        using PackedBlock packed = settings.Chain.Compress(original, settings.Method);
        BlockHeader header = new()
        {
            Unit = unit,
            Encoding = settings.Encoding,
            TableId = settings.Method.Table?.Id,
            StartsWithLineFeed = unit.First(original) == '\n',
            Offset = offset,
            Stages = packed.Stages,
            PackedLength = packed.Payload.Length,
            LineCount = LineBreaks.Count(original, unit),
        };
        ByteBuffer bytes = new();
        bytes.Reserve(BlockHeader.MaxBytes + header.PackedLength + ChecksumBytes);
        header.WriteTo(bytes);
        bytes.Write(packed.Payload.Span);
        bytes.WriteUInt32(Checksum(bytes.Span, original));
        return new(header, bytes);
    }

    public static TczBlock Read(SourceBuffer source)
    {
        BlockHeader header = BlockHeader.Peek(source, out int headerLength);
        ByteBuffer bytes = new();
        return source.TryCopyTo(bytes, headerLength + header.PackedLength + ChecksumBytes)
            ? new(header, bytes)
            : throw Failure.Truncated("it ends inside a block");
    }

    public ByteBuffer Expand(CodeTable? table, WorkLimit limit, CancellationToken cancellation)
    {
        MethodSettings settings = new()
        {
            Table = header.TableId is uint id ? CodeTable.Require(id, table) : null,
            Limit = limit,
            Cancellation = cancellation,
        };
        try
        {
            return Expand(settings);
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.CorruptData
            && Array.Exists(header.Stages, stage => stage.Method is ContextMixingMethod or Auto))
        {
            // Nothing but the checksum tells which variant wrote a block.
            return Expand(settings with { Arm64Variant = true });
        }
    }

    public void Dispose() => bytes.Dispose();

    private static uint Checksum(ReadOnlySpan<byte> stored, ReadOnlySpan<byte> original)
    {
        Crc32 crc = new();
        crc.Append(stored);
        crc.Append(original);
        return crc.GetCurrentHashAsUInt32();
    }

    private ByteBuffer Expand(MethodSettings settings)
    {
        ReadOnlySpan<byte> covered = bytes.Span[..^ChecksumBytes];
        ByteBuffer original = new();
        Stage.ExpandAll(header.Stages, Payload, original.Append(header.OriginalLength), settings);
        return Checksum(covered, original.Span) == BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[^ChecksumBytes..])
            ? original
            : throw Failure.Corrupt("a block fails its checksum");
    }
}
