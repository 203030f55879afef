using System.IO.Hashing;
using SharpCompress.Archives;
using SharpCompress.Readers;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using LibraryArchive = SharpCompress.Archives.SevenZip.SevenZipArchive;
using LibraryEntry = SharpCompress.Archives.SevenZip.SevenZipArchiveEntry;

namespace TextCompression.Codecs.Archives.SevenZip;

/// <summary>
/// A 7z archive, which SharpCompress lists and decodes. Entries that share a solid block are taken from one pass over it, and a
/// block of which no entry is opened is not decoded.
/// </summary>
internal sealed class SevenZipArchive : Archive
{
    private readonly HeldParts _parts = new();
    private readonly SevenZipSource _input;
    private readonly IArchive _archive;
    private readonly List<Entry> _entries = [];

    /// <summary>The library's pass over the files, the last that it has come to, and the content of that.</summary>
    private IReader? _pass;
    private int _reached = -1;
    private Stream? _content;

    /// <summary>The block whose decoder has failed, and can give no more.</summary>
    private (int Block, CompressionException Failure)? _lost;

    public SevenZipArchive(SourceBuffer source, ReaderSettings settings)
    {
        long start = source.Peek(8).AsSpan().StartsWith(SevenZipFormat.Signature) ? 0 : SevenZipStart.FindBehindStub(source) ?? 0;
        source.Seek(start);
        if (SevenZipStart.Check(source))
        {
            settings.Warn?.Invoke(StreamingReader.JunkWarning(FormatName));
        }

        Extras = start > 0 ? ArchiveCatalog.Stub : null;
        _input = new(source, start, settings);
        _archive = _parts.Hold(_input.Guard(() => LibraryArchive.OpenArchive(_input)));
        List<LibraryEntry> listed = _input.Prepare(() => _archive.Entries.Cast<LibraryEntry>().ToList());
        if (listed.Count > Limits.Entries)
        {
            throw NestingLimits.TooManyEntries();
        }

        // This is the order of the library's pass. It calls an entry solid that is not the first of its block.
        int block = 0;
        foreach (LibraryEntry entry in listed.OrderBy(entry => !entry.IsDirectory))
        {
            block += entry is { Size: > 0, IsSolid: false } ? 1 : 0;
            _entries.Add(new(this, entry, _entries.Count, block));
        }
    }

    public override string FormatName => SevenZipFormat.FormatName;

    public override bool IsSequential => true;

    public override string? Extras { get; }

    public override IEnumerable<ArchiveEntry> Entries() => _entries;

    public override void Dispose()
    {
        _parts.Dispose();
        base.Dispose();
    }

    private static EntryInfo Describe(LibraryEntry entry)
    {
        const int HasUnixMode = 0x8000;
        int attributes = entry.ExtendedAttrib ?? entry.Attrib ?? 0;
        int mode = (attributes & HasUnixMode) != 0 ? attributes >>> 16 : 0;

        // What 7-Zip packs from its standard input has no name.
        string name = entry.Key is [_, ..] key ? EntryNames.Tidy(key.Replace('\\', '/')) : "content";
        return new(name, entry.IsDirectory ? EntryKind.Folder : UnixModes.IsLink(mode) ? EntryKind.Link : EntryKind.File)
        {
            Length = entry.Size >= 0 ? entry.Size : throw Failure.Corrupt("the listing of the 7z archive is not valid"),
            LastWriteUtc = entry.LastModifiedTime?.ToUniversalTime(),
            UnixMode = UnixModes.PermissionsOf(mode),
            IsEncrypted = entry.IsEncrypted,
        };
    }

    /// <summary>The next bytes of an entry; none at its end.</summary>
    private int Read(Entry entry, ArraySegment<byte> room, CancellationToken cancellation)
    {
        if (_lost is { } lost && lost.Block == entry.Block)
        {
            throw lost.Failure;
        }

        int Take() => _content is null ? 0 : _input.Guard(() => _content.Read(room.Array!, room.Offset, room.Count));
        try
        {
            while (_reached < entry.Place)
            {
                while (_reached >= 0 && _entries[_reached].Block == entry.Block && Take() > 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                _pass ??= _parts.Hold(_input.Guard(_archive.ExtractAllEntries));

                // The library decodes an entry to its end if it is not opened, or is closed. It holds nothing, so it stays open.
                _content = _input.Prepare(() => _pass.MoveToNextEntry() ? _pass.OpenEntryStream() : null);
                _reached++;
            }

            return Take();
        }
        catch (CompressionException failure)
        {
            _lost = (entry.Block, failure);
            throw;
        }
    }

    private sealed class Entry(SevenZipArchive archive, LibraryEntry entry, int place, int block) : ArchiveEntry(Describe(entry))
    {
        public int Place => place;

        public int Block => block;

        /// <summary>Zero where the archive gives none.</summary>
        public long Crc => entry.Crc;

        public override FormatReader Open(ReaderSettings settings) =>
            Info.IsEncrypted ? throw Unsupported("is encrypted") : new Reader(archive, this, settings.Cancellation);
    }

    private sealed class Reader(SevenZipArchive archive, Entry entry, CancellationToken cancellation) : FormatReader
    {
        /// <summary>A read that fails loses what it had decoded.</summary>
        private const int PieceBytes = 64 << 10;

        private readonly Crc32 _crc = new();
        private PooledArray<byte>? _piece = new(PieceBytes);
        private long _left = entry.Info.Length!.Value;

        public override string FormatName => SevenZipFormat.FormatName;

        public override bool DeclaresMoreThan(long bytes) => entry.Info.Length > bytes;

        public override ArraySegment<byte> Read()
        {
            byte[] piece = _piece?.Array ?? throw new ObjectDisposedException(FormatName);
            cancellation.ThrowIfCancellationRequested();
            int count = _left > 0 ? archive.Read(entry, new(piece, 0, PieceBytes), cancellation) : 0;
            _crc.Append(piece.AsSpan(0, count));
            _left -= count;
            return count > 0 || (_left == 0 && (entry.Crc == 0 || entry.Crc == _crc.GetCurrentHashAsUInt32()))
                ? new(piece, 0, count)
                : throw Failure.Corrupt($"the entry {entry.Info.Name} fails its checksum");
        }

        public override void Dispose()
        {
            _piece?.Dispose();
            _piece = null;
        }
    }
}
