using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// A .tcz whose blocks name their entries, in a source that can seek. An entry of a damaged block is listed and throws when it is
/// read. A fault of the list itself comes after the last entry. Entries stay valid for as long as the archive is open.
/// </summary>
internal sealed class TczArchive : Archive
{
    private readonly ReaderSettings _settings;
    private readonly bool _salvages;
    private readonly ArchiveIndex _index;
    private readonly BlockDecoder _decoder;

    /// <summary>The block that was listed last, where a run of lookups most often finds its next entry.</summary>
    private Listing? _latest;

    /// <param name="source">The data.</param>
    /// <param name="settings">How to read it.</param>
    /// <param name="salvages">Whether to give what is left of a long entry, and to make a warning of a fault of the list.</param>
    public TczArchive(SourceBuffer source, ReaderSettings settings, bool salvages = false)
    {
        (_settings, _salvages) = (settings, salvages);
        _index = source.CanSeek
            ? new(source, settings.Cancellation)
            : throw new CompressionException(CompressionError.UnknownFormat, "A .tcz archive needs a source that can seek.");
        _decoder = new(source, _index.Blocks, settings, salvages);
    }

    public override string FormatName => TczFormat.FormatName;

    private List<ArchiveBlock> Blocks => _index.Blocks;

    /// <summary>Whether a .tcz is an archive, by its first block or its last end mark. Leaves the source at its start.</summary>
    /// <param name="source">The data, at its start.</param>
    /// <param name="searches">Whether to look through all of it, for where both of those are damaged.</param>
    public static bool Holds(SourceBuffer source, bool searches = false)
    {
        bool holds = StartsWithNames(source);
        if (!holds && source.CanSeek)
        {
            holds = ArchiveIndex.RunBefore(source, source.Length) is { } run
                ? run.Entries[0].Notes.HoldsEntries()
                : searches && new ArchiveIndex(source, CancellationToken.None).Blocks.Count > 0;
            source.Seek(0);
        }

        return holds;
    }

    public override IEnumerable<ArchiveEntry> Entries() => Find(name: null);

    public override IEnumerable<ArchiveEntry> Named(string name) => Find(name);

    public override void Dispose()
    {
        _decoder.Dispose();
        base.Dispose();
    }

    private static bool StartsWithNames(SourceBuffer source)
    {
        try
        {
            BlockHeader header = BlockHeader.Peek(source, out int length);
            ByteReader notes = new(source.Peek(BlockHeader.MaxBytes).AsSpan(length));
            ulong tag = header.NotesLength > 0 ? notes.ReadVarint() : 0;
            if (tag == BlockNotes.ShapeTag && notes.ReadSized().Length + 2 < header.NotesLength)
            {
                tag = notes.ReadVarint();
            }

            return tag == BlockNotes.NamesTag;
        }
        catch (CompressionException)
        {
            return false;
        }
    }

    /// <param name="name">Null for every entry.</param>
    private IEnumerable<ArchiveEntry> Find(string? name)
    {
        _decoder.ExpectsAll = name is null;
        CompressionException? fault = _index.Fault;
        for (int number = 0; number < Blocks.Count;)
        {
            _settings.Cancellation.ThrowIfCancellationRequested();
            if (name is not null && !Blocks[number].Names.MayHold(name))
            {
                number++;
                continue;
            }

            Listing listing = _latest = _latest?.First == number ? _latest : new(this, number);
            number += listing.BlockCount;
            for (int index = 0; index < listing.Named.Count; index++)
            {
                if (name is null || name.Equals(listing.Named[index].Name, StringComparison.OrdinalIgnoreCase))
                {
                    yield return listing.EntryAt(index);
                    fault ??= listing.Fault;
                }
            }

            fault ??= listing.Named.Count == 0 ? listing.Fault : null;
            fault ??= name is null ? FaultOfEmptyBlock(listing.First) : null;
        }

        if (fault is not null && _salvages)
        {
            _settings.Warn?.Invoke(
                $"Its list of entries is damaged, so some may be missing without being named. {fault.Message}");
        }
        else if (fault is not null)
        {
            throw new CompressionException(fault.Error, fault.Message);
        }
    }

    // No entry makes a reader decode a block of folders and empty files.
    private CompressionException? FaultOfEmptyBlock(int number)
    {
        try
        {
            _ = Blocks[number].Entry.OriginalLength == 0 ? _decoder.Decode(number, isWanted: _ => false) : default;
            return null;
        }
        catch (CompressionException failure)
        {
            return failure;
        }
    }

    /// <summary>The entries that start in one block. Their details are read only once one of them is wanted.</summary>
    private sealed class Listing
    {
        private readonly TczArchive _archive;
        private List<Piece>? _pieces;

        public Listing(TczArchive archive, int first)
        {
            (_archive, First) = (archive, first);
            try
            {
                Named = archive.Blocks[first].Names.Read();
                while (GoesOn(first + BlockCount))
                {
                    BlockCount++;
                }
            }
            catch (CompressionException failure)
            {
                Fault = failure;
            }
        }

        public int First { get; }

        public int BlockCount { get; } = 1;

        public List<EntryInfo> Named { get; } = [];

        public CompressionException? Fault { get; private set; }

        public ArchiveEntry EntryAt(int index)
        {
            _pieces ??= ReadPieces();
            return _archive.Blocks[First].Names.Role == BlockRole.WholeEntries
                ? new SharedEntry(_archive._decoder, First, _pieces[index], Fault)
                : new LongEntry(
                    _archive._decoder, First, _archive.Blocks.GetRange(First, BlockCount), _pieces[0], _archive._salvages);
        }

        private bool GoesOn(int number) => number < _archive.Blocks.Count
            && _archive.Blocks[number - 1].Names.Role is BlockRole.Start or BlockRole.Middle
            && _archive.Blocks[number].Names is { Role: BlockRole.Middle or BlockRole.End } names
            && names.Read()[0].Name == Named[0].Name;

        // Each block of a long entry repeats its time and mode, but only the first tells how it starts.
        private List<Piece> ReadPieces()
        {
            for (int number = First; number < First + BlockCount; number++)
            {
                try
                {
                    List<Piece> pieces = _archive.Blocks[number].ReadPieces(_archive._decoder.Source, Named);
                    return number == First ? pieces : [pieces[0] with { Content = PieceContent.Unknown }];
                }
                catch (CompressionException failure)
                {
                    Fault ??= failure;
                }
            }

            return Named.ConvertAll(info => new Piece(info, Start: 0));
        }
    }
}
