using System.IO.Hashing;
using TextCompression.Codecs.Methods.Standard;
using static TextCompression.Codecs.Formats.Standard.ZipPacking;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads one entry of a zip archive, and checks its header, both lengths and the CRC against the directory.</summary>
internal sealed class ZipEntryReader(ZipEntry entry, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(ZipFormat.FormatName, source, settings)
{
    private readonly Crc32 _crc = new();
    private Func<ArraySegment<byte>, int>? _read;
    private IDisposable? _decoder;
    private ZipLocalHeader _header;
    private long _dataAt;
    private long _length;

    public override void Dispose()
    {
        _decoder?.Dispose();
        _decoder = null;
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        int count = (_read ??= Open())(room);
        _crc.Append(room.AsSpan(0, count));
        _length += count;
        if (entry.IsListed && _length > entry.Length)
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
        !entry.IsListed ? ZipDirectory.Missing()
        : (_length, _crc.GetCurrentHashAsUInt32()) != (entry.Length, entry.Packing.Crc) ? Damaged("fails its checksum")
        : Source.Position - _dataAt != entry.Packing.PackedLength ? Damaged("does not end where the directory says")
        : Source.Position > entry.NextOffset ? Damaged("overlaps what follows it")
        : !entry.Packing.AgreesWith(_header.Packing) || !_header.HasWholeFields ? Damaged("has a header that is not valid")
        : null;

    private Func<ArraySegment<byte>, int> Open()
    {
        _header = ZipLocalHeader.Read(Source, entry.HeaderOffset);
        _dataAt = Source.Position;
        return entry.Packing switch
        {
            { IsEncrypted: true } => throw Unsupported("is encrypted"),
            { Method: ZipPacking.Stored } => Copy,

            // Some writers give a folder or an empty file no packed data at all.
            { PackedLength: 0, Length: 0 } when entry.IsListed => Copy,
            { Method: Deflated or Deflated64 } => OpenDeflate(),
            { Method: BZipped } => OpenBZip2(),
            { Method: var method } => throw Unsupported($"is packed with zip's method {method}"),
        };
    }

    private Func<ArraySegment<byte>, int> OpenDeflate()
    {
        Inflater inflater = new(isDeflate64: entry.Packing.Method == Deflated64);
        _decoder = inflater;
        return room =>
        {
            int count = Inflate(inflater, room);
            HasEnded = inflater.HasEnded;
            return count;
        };
    }

    private Func<ArraySegment<byte>, int> OpenBZip2()
    {
        BZip2Decoder decoder = new(Source);
        _decoder = decoder;
        return room => EndAtZero(decoder.Read(room));
    }

    private int Copy(ArraySegment<byte> room)
    {
        int count = (int)Math.Min(Math.Min(room.Count, Source.Peek().Count), entry.Length - _length);
        Source.TakeField(count).CopyTo(room);
        return EndAtZero(count);
    }

    private int EndAtZero(int count)
    {
        HasEnded = count == 0;
        return count;
    }

    private CompressionException Damaged(string cause) => Failure.Corrupt($"the entry {entry.Name} {cause}");

    private CompressionException Unsupported(string reason) =>
        new(CompressionError.UnknownFormat, $"The entry {entry.Name} {reason}, which is not supported.");
}
