using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Methods.Standard;
using static TextCompression.Codecs.Archives.Zip.ZipPacking;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>Reads one entry of a zip archive, and checks its header, both lengths and the CRC against the directory.</summary>
internal sealed class ZipEntryReader(ZipEntry entry, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(ZipFormat.FormatName, source, settings)
{
    private readonly Crc32 _crc = new();
    private readonly HeldParts _parts = new();
    private Func<ArraySegment<byte>, int>? _read;
    private ZipLocalHeader _header;
    private long _dataAt;
    private long _length;

    public override void Dispose()
    {
        _parts.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        int count = (_read ??= Open())(room);
        _crc.Append(room.AsSpan(0, count));
        _length += count;
        if (entry.IsListed && _length > entry.Packing.Length)
        {
            throw Damaged("is longer than the directory says");
        }

        if (HasEnded && FindFault() is { } fault)
        {
            FailLater(fault);
        }

        return count;
    }

    private CompressionException? FindFault() =>
        !entry.IsListed ? ZipArchive.Missing()
        : (_length, _crc.GetCurrentHashAsUInt32()) != (entry.Packing.Length, entry.Packing.Crc) ? Damaged("fails its checksum")
        : Source.Position - _dataAt != entry.Packing.PackedLength ? Damaged("does not end where the directory says")
        : !entry.Packing.AgreesWith(_header.Packing) || !_header.HasWholeFields ? Damaged("has a header that is not valid")
        : null;

    private Func<ArraySegment<byte>, int> Open()
    {
        _header = ZipLocalHeader.Read(Source, entry.HeaderOffset);
        _dataAt = Source.Position;
        return entry.Packing switch
        {
            // Entries that share their data are how a small zip comes to hold terabytes.
            _ when entry.IsListed && entry.Packing.PackedLength > entry.NextOffset - _dataAt =>
                throw Damaged("overlaps what follows it"),
            { IsEncrypted: true } => throw entry.Unsupported("is encrypted"),
            { Method: ZipPacking.Stored } => Copy,

            // Some writers give a folder or an empty file no packed data at all.
            { PackedLength: 0, Length: 0 } when entry.IsListed => Copy,
            { Method: Deflated or Deflated64 } => OpenDeflate(),
            { Method: BZipped } => OpenBZip2(),
            { Method: Zstandard } => OpenStream("Zstd", header: []),
            { Method: Xz } => OpenStream("Xz", header: []),
            { Method: Lzma } => OpenStream("Lzma", ReadLzmaHeader()),
            { Method: var method } => throw entry.Unsupported($"is packed with zip's method {method}"),
        };
    }

    private Func<ArraySegment<byte>, int> OpenDeflate()
    {
        Inflater inflater = _parts.Hold(new Inflater(isDeflate64: entry.Packing.Method == Deflated64));
        return room =>
        {
            int count = Inflate(inflater, room);
            HasEnded = inflater.HasEnded;
            return count;
        };
    }

    private Func<ArraySegment<byte>, int> OpenBZip2()
    {
        BZip2Decoder decoder = _parts.Hold(new BZip2Decoder(Source));
        return room => EndAtZero(decoder.Read(room));
    }

    /// <summary>For data that is a stream of a standard format, once a header has been put before it.</summary>
    private Func<ArraySegment<byte>, int> OpenStream(string format, byte[] header)
    {
        long length = Math.Max(0, _dataAt + entry.Packing.PackedLength - Source.Position);
        SourceBuffer data = _parts.Hold(new SourceBuffer(new ReaderStream(new StretchReader(Source, length, header))));
        ReaderSettings strict = Settings with { Warn = _ => throw Damaged("does not end where the directory says") };
        ReaderStream original = new(_parts.Hold(FormatCatalog.Named(format)!.CreateReader(data, strict)));
        return room => EndAtZero(original.Read(room.Array!, room.Offset, room.Count));
    }

    /// <summary>
    /// Makes the header of a .lzma from zip's own: a version, and five bytes of properties behind their length.
    /// </summary>
    private byte[] ReadLzmaHeader()
    {
        const int PropertyBytes = 5;
        byte[] header = new byte[PropertyBytes + sizeof(long)];
        if (Source.TakeField(4) is not [_, _, PropertyBytes, 0])
        {
            throw Damaged("has an LZMA header that is not valid");
        }

        Source.TakeField(PropertyBytes).CopyTo(header);
        BinaryPrimitives.WriteInt64LittleEndian(
            header.AsSpan(PropertyBytes), entry.Packing.HasLzmaEndMark ? -1 : entry.Packing.Length);
        return header;
    }

    private int Copy(ArraySegment<byte> room)
    {
        int count = (int)Math.Min(Math.Min(room.Count, Source.Peek().Count), entry.Packing.Length - _length);
        Source.TakeField(count).CopyTo(room);
        return EndAtZero(count);
    }

    private int EndAtZero(int count)
    {
        HasEnded = count == 0;
        return count;
    }

    private CompressionException Damaged(string cause) => Failure.Corrupt($"the entry {entry.Info.Name} {cause}");
}
