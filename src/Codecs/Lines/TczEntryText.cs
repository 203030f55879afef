using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// An entry that shares a block of a .tcz archive. The block's notes describe all of its texts together, so they can only rule
/// out the whole entry.
/// </summary>
internal sealed class TczEntryText : TextSource
{
    private readonly SharedEntry _entry;

    private TczEntryText(SharedEntry entry, TextSettings settings, string name)
        : base(() => entry.Open(settings.Reader), settings, name) => _entry = entry;

    /// <summary>The text of an entry, where its archive has notes to skip by; else null.</summary>
    public static TextSource? For(ArchiveEntry entry, TextSettings settings, string name) => entry switch
    {
        SharedEntry { IsKnownText: true } shared => new TczEntryText(shared, settings, name),
        LongEntry { IsKnownText: true } own when own.TryIndex() is { } blocks => new TczTextSource(blocks, settings, name),
        _ => null,
    };

    public override IEnumerable<Chunk> Chunks(BlockChoice choice)
    {
        if (IsWanted(_entry.Block, choice))
        {
            return new ChunkReader(_entry.Open(block => IsWanted(block, choice)), Settings).Chunks();
        }

        // Text in another encoding may be why nothing was found.
        if (_entry.Content == PieceContent.OtherText && Settings.GivenCodePage is null or TextEncodings.Utf8)
        {
            Settings.Reader.Warn?.Invoke(Utf8Reader.BadBytesWarning(TextEncodings.Utf8));
        }

        return [];
    }

    private bool IsWanted(int number, BlockChoice choice)
    {
        if (choice is { Planner: null, Sieve: null } || Settings.Recorded is not null)
        {
            return true;
        }

        try
        {
            BlockNeed need = choice.Planner is { } planner ? Plan(number, planner) : BlockNeed.Sift;
            return need != BlockNeed.None && (need == BlockNeed.Read || choice.Sieve is not { } sieve || Sift(number, sieve));
        }
        catch (CompressionException)
        {
            // Decoding meets the same fault.
            return true;
        }
    }

    // Each entry settles the order of day and month by its own stamps, which the block's note does not keep apart.
    private BlockNeed Plan(int number, Func<IReadOnlyList<IndexedBlock>, BlockPlan[]> planner)
    {
        ArchiveBlock block = _entry.Decoder.Blocks[number];
        if (block.Entry.Notes.Times() is not { NeedsOrder: false })
        {
            return BlockNeed.Read;
        }

        BlockHeader header = block.ReadHeader(_entry.Decoder.Source);
        return (Settings.GivenCodePage ?? header.Unit.CodePage()) == header.Unit.CodePage()
            ? planner([new(block.Position, block.Entry, NumberInPart: 0, header)])[0].Need
            : BlockNeed.Read;
    }

    private bool Sift(int number, BlockTest sieve) => _entry.Decoder.Passes(number, (sieve, Settings.GivenCodePage), stored =>
    {
        int codePage = Settings.GivenCodePage ?? stored.Header.Unit.CodePage();
        return !TextEncodings.KeepsEveryLineBreak(codePage) || CodeUnits.OfCodePage(codePage) != stored.Header.Unit
            || sieve(stored, codePage);
    });
}
