using System.IO.Hashing;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Deflate64;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads one entry of a zip archive, and checks its length and CRC against the directory.</summary>
internal sealed class ZipEntryReader(ZipEntry entry, SourceBuffer source, ReaderSettings settings)
    : StreamingReader(ZipFormat.FormatName, source, settings)
{
    private const ushort Stored = 0;
    private const ushort Deflated = 8;

    /// <summary>What Windows Explorer uses for large files.</summary>
    private const ushort Deflated64 = 9;

    private const ushort BZipped = 12;

    private readonly Crc32 _crc = new();
    private Func<ArraySegment<byte>, int>? _read;
    private IDisposable? _decoder;
    private long _length;

    public override void Dispose()
    {
        _decoder?.Dispose();
        base.Dispose();
    }

    protected override int Step(ArraySegment<byte> room)
    {
        int count = (_read ??= Open())(room);
        _crc.Append(room.AsSpan(0, count));
        _length += count;
        HasEnded = count == 0;
        if (entry.Crc is not { } crc)
        {
            return HasEnded ? throw ZipDirectory.Missing() : count;
        }

        return _length > entry.Length || (HasEnded && (_length, _crc.GetCurrentHashAsUInt32()) != (entry.Length, crc))
            ? throw Failure.Corrupt($"the entry {entry.Name} fails its checksum")
            : count;
    }

    private Func<ArraySegment<byte>, int> Open()
    {
        ZipLocalHeader header = ZipLocalHeader.Read(Source, entry.HeaderOffset);
        switch (header)
        {
            case { IsEncrypted: true }:
                throw Unsupported("is encrypted");
            case { Method: Stored }:
                return Copy;
            case { Method: Deflated }:
                Inflater inflater = new(Source, new(), Settings.Cancellation);
                _decoder = inflater;

                // Some writers give an empty file no deflate data at all.
                return entry is { Length: 0, Crc: 0 } ? Copy : inflater.Read;
            case { Method: Deflated64 or BZipped }:
                return OpenInLibrary(header.Method);
            default:
                throw Unsupported($"is packed with zip's method {header.Method}");
        }
    }

    private Func<ArraySegment<byte>, int> OpenInLibrary(ushort method)
    {
        SourceStream input = new(FormatName, Source, Settings.Cancellation);
        Stream decoder = input.Guard<Stream>(() => method == Deflated64
            ? new Deflate64Stream(input, CompressionMode.Decompress)
            : BZip2Stream.Create(input, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true));
        _decoder = decoder;
        return room => input.Guard(() => decoder.Read(room.Array!, room.Offset, room.Count));
    }

    private int Copy(ArraySegment<byte> room)
    {
        int count = (int)Math.Min(Math.Min(room.Count, Source.Peek().Count), entry.Length - _length);
        Source.TakeField(count).CopyTo(room);
        return count;
    }

    private CompressionException Unsupported(string reason) =>
        new(CompressionError.UnknownFormat, $"The entry {entry.Name} {reason}, which is not supported.");
}
