using System.IO.Hashing;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Archives.Zip;

/// <summary>
/// Writes a zip on several threads: short entries in batches, and a long one in chunks. The destination must seek, since a long
/// entry's header gets its lengths afterwards. Every reader knows that form, and not all know lengths behind the data.
/// </summary>
internal sealed class ZipWriter(Stream destination, WriterSettings settings) : ArchiveWriter
{
    private const int BatchBytes = 1 << 20;
    private const int BatchEntries = 1024;
    private const int WholeEntryBytes = 4 << 20;

    private readonly OrderedPipeline<Batch> _pipeline = new(settings.Threads, settings.Method.Cancellation);
    private readonly ByteBuffer _directory = new();
    private Batch _batch = new();
    private byte[] _comment = [];
    private long _entries;

    public override string MethodName => "Deflate";

    /// <summary>Starts with all that another zip holds, byte for byte. Call it first.</summary>
    /// <returns>How many entries that is, and how many bytes were copied to the destination.</returns>
    public (long Entries, long Bytes) TakeOver(SourceBuffer zip)
    {
        ReaderSettings reading = ReaderSettings.For(settings) with { Warn = oddity => throw Failure.Corrupt(oddity) };
        using (ZipArchive archive = new(zip, reading))
        {
            _entries = archive.Entries().LongCount();
        }

        ZipEnd end = ZipEnd.Find(zip, reading) is { Shift: 0, Length: <= int.MaxValue } found
            ? found
            : throw Failure.Corrupt("other bytes stand before the zip archive");
        zip.Seek(0);
        while (zip.Position < end.Start && zip.Peek() is { Count: > 0 } piece)
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(piece.Count, end.Start - zip.Position);
            destination.Write(piece.Array!, piece.Offset, count);
            zip.Skip(count);
        }

        _comment = zip.TryCopyTo(_directory, (int)end.Length) ? CommentOf(zip) : throw ZipArchive.Missing();
        return (_entries, end.Start);
    }

    public override void Add(EntryInfo info, FormatReader? content)
    {
        Admit(info, _entries);
        int start = _batch.Bytes.Length;
        ArraySegment<byte> piece = new([]);
        try
        {
            while (info.Kind == EntryKind.File && content is not null && (piece = content.Read()).Count > 0
                && piece.Count <= WholeEntryBytes - (_batch.Bytes.Length - start))
            {
                _batch.Bytes.Write(piece);
            }
        }
        catch
        {
            _batch.Bytes.Truncate(start);
            throw;
        }

        if (piece.Count == 0)
        {
            _batch.Records.Add(new(info) { Length = _batch.Bytes.Length - start });
            if (_batch.Bytes.Length >= BatchBytes || _batch.Records.Count == BatchEntries)
            {
                Submit(waits: false);
            }
        }
        else
        {
            byte[] gathered = _batch.Bytes.Span[start..].ToArray();
            Submit(waits: true);
            AddLong(new(info) { Method = ZipPacking.Deflated, HeaderOffset = destination.Position }, gathered, piece, content!);
        }

        _entries++;
    }

    public override void Finish()
    {
        Submit(waits: true);
        ZipRecord.WriteEnd(_directory, _entries, destination.Position, _comment);
        _directory.WriteTo(destination);
    }

    public override void Dispose()
    {
        _pipeline.Dispose();
        _batch.Dispose();
        _directory.Dispose();
    }

    /// <summary>The comment of a zip whose directory has just been read. It ends the file, behind its own length.</summary>
    private static byte[] CommentOf(SourceBuffer zip)
    {
        const int Zip64Bytes = 56 + 20, CommentOffset = 22;
        bool isZip64 = zip.Peek(4).AsSpan().StartsWith("PK\x06\x06"u8);
        zip.Seek(zip.Position + (isZip64 ? Zip64Bytes : 0) + CommentOffset);
        return zip.Peek(ushort.MaxValue) is { Count: <= ushort.MaxValue } comment ? [.. comment] : throw ZipArchive.Damaged();
    }

    /// <summary>Gives the entries with their headers, whose offsets count from the start of the batch.</summary>
    private static Batch Pack(Batch plain, MethodSettings settings)
    {
        using Batch _ = plain;
        using ByteBuffer deflated = new();
        Batch packed = new() { Records = plain.Records };
        ReadOnlySpan<byte> rest = plain.Bytes.Span;
        foreach (ZipRecord record in plain.Records)
        {
            ReadOnlySpan<byte> content = rest[..(int)record.Length];
            rest = rest[content.Length..];
            deflated.Clear();
            Deflater.CompressPart([], content, deflated, isLast: true, settings);
            bool gains = deflated.Length < content.Length;
            ReadOnlySpan<byte> data = gains ? deflated.Span : content;
            (record.Method, record.Crc) = (gains ? ZipPacking.Deflated : ZipPacking.Stored, Crc32.HashToUInt32(content));
            (record.PackedLength, record.HeaderOffset) = (data.Length, packed.Bytes.Length);
            record.WriteHeader(packed.Bytes);
            packed.Bytes.Write(data);
        }

        return packed;
    }

    private void AddLong(ZipRecord record, byte[] gathered, ArraySegment<byte> next, FormatReader content)
    {
        WriteHeader(record);
        long dataStart = destination.Position;
        using (FormatWriter deflate = new DeflateFormat().CreateWriter(destination, settings))
        {
            Crc32 crc = new();
            void Take(ReadOnlySpan<byte> data)
            {
                crc.Append(data);
                deflate.Write(data);
                record.Length += data.Length;
            }

            for (Take(gathered); next.Count > 0;)
            {
                Take(next);
                try
                {
                    next = content.Read();
                }
                catch
                {
                    destination.SetLength(destination.Position = record.HeaderOffset);
                    throw;
                }
            }

            deflate.Finish();
            (record.Crc, record.PackedLength) = (crc.GetCurrentHashAsUInt32(), destination.Position - dataStart);
        }

        WriteHeader(record);
        destination.Position = dataStart + record.PackedLength;
        record.WriteToDirectory(_directory);
    }

    private void WriteHeader(ZipRecord record)
    {
        using ByteBuffer header = new();
        record.WriteHeader(header, mayBeWide: true);
        destination.Position = record.HeaderOffset;
        header.WriteTo(destination);
    }

    /// <param name="waits">Whether to write out all that is under way.</param>
    private void Submit(bool waits)
    {
        (Batch plain, _batch) = (_batch, new());
        _pipeline.Add(cancellation => Pack(plain, settings.Method with { Cancellation = cancellation }), isLast: waits);
        while (_pipeline.IsFull || _pipeline.HasResult || (waits && !_pipeline.IsEmpty))
        {
            using Batch packed = _pipeline.Take();
            long start = destination.Position;
            packed.Bytes.WriteTo(destination);
            foreach (ZipRecord record in packed.Records)
            {
                record.HeaderOffset += start;
                record.WriteToDirectory(_directory);
            }
        }
    }

    private sealed class Batch : IDisposable
    {
        public ByteBuffer Bytes { get; } = new();

        public List<ZipRecord> Records { get; init; } = [];

        public void Dispose() => Bytes.Dispose();
    }
}
