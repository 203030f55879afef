using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>A .tcz, whose notes tell which blocks to leave out. Where it can seek, its index leads to any line.</summary>
internal sealed class TczTextSource : TextSource
{
    private readonly SourceBuffer _source;

    /// <summary>The blocks of the text, where it is one long entry of an archive.</summary>
    private readonly TczIndex? _entryBlocks;

    public TczTextSource(SourceBuffer source, TextSettings settings)
        : base(() => FormatCatalog.Tcz.CreateReader(source, settings.Reader), settings) => _source = source;

    public TczTextSource(TczIndex blocks, TextSettings settings, string entry)
        : base(() => blocks.ReadFrom(0, settings.Reader), settings, entry) => (_source, _entryBlocks) = (blocks.Source, blocks);

    public override IEnumerable<Chunk> Chunks(BlockChoice choice)
    {
        PlannedBlocks? plans = choice.Planner is { } planner ? TryPlan(planner) : choice.Sieve is null ? null : new();
        return plans is null
            ? base.Chunks(choice)
            : new SkippingReader(_entryBlocks?.WalkFrom(0) ?? new(_source, []), Settings, choice, plans).Chunks();
    }

    public override (ChunkReader Reader, long LeftToSkip) OpenSkipping(long lines)
    {
        long passed = 0;
        ChunkReader? reader = TryOpenAt(index =>
        {
            // The block must hold the end of the last line to skip, since its first line may have started before it.
            int block = 0;
            for (; block + 1 < index.Blocks.Count && passed + index.Blocks[block].Entry.LineCount < lines; block++)
            {
                passed += index.Blocks[block].Entry.LineCount - (SplitsLineBreak(index, block + 1) ? 1 : 0);
            }

            return block;
        });
        return reader is null ? (Open(), lines) : (reader, lines - passed);
    }

    public override ChunkReader OpenTail(int lines) => TryOpenAt(index =>
    {
        int block = index.Blocks.Count;
        for (long breaks = 0; block > 0 && breaks <= lines;)
        {
            block--;
            breaks += index.Blocks[block].Entry.LineCount - (MaySplitLineBreak(index.Blocks[block]) ? 1 : 0);
        }

        return block;
    }) ?? Open();

    private static bool MaySplitLineBreak(IndexedBlock block) =>
        block is { NumberInPart: 0, PartHeader.StartsWithLineFeed: true };

    /// <summary>Leaves the source at its start.</summary>
    private PlannedBlocks? TryPlan(Func<IReadOnlyList<IndexedBlock>, BlockPlan[]> planner)
    {
        if (!_source.CanSeek)
        {
            return null;
        }

        try
        {
            IReadOnlyList<IndexedBlock> blocks = (_entryBlocks ?? new(_source)).Blocks;
            return IsReadAsNoted(blocks) ? new(blocks, planner(blocks)) : null;
        }
        catch (CompressionException)
        {
            // Reading from the start meets the same fault, after the lines that lie before it.
            return null;
        }
        finally
        {
            _source.Seek(0);
        }
    }

    /// <summary>Notes describe each block as Unicode in its own unit.</summary>
    private bool IsReadAsNoted(IReadOnlyList<IndexedBlock> blocks) => blocks.All(block =>
        !block.Entry.Notes.ChangesEncoding()
        && (((block.PartHeader.Encoding ?? Settings.Recorded)?.CodePage ?? Settings.GivenCodePage) is not int codePage
            || codePage == block.PartHeader.Unit.CodePage()));

    /// <summary>Null, with the source back at its start, where that is the place to read from.</summary>
    private ChunkReader? TryOpenAt(Func<TczIndex, int> findBlock)
    {
        if (!_source.CanSeek)
        {
            return null;
        }

        try
        {
            TczIndex index = _entryBlocks ?? new(_source);
            if (findBlock(index) is > 0 and int block && CodePageAt(index, block) is int codePage)
            {
                return new(index.ReadFrom(block, Settings.Reader), Settings, new(codePage, IsWithinLine: true));
            }
        }
        catch (CompressionException failure) when (failure.Error != CompressionError.LimitExceeded)
        {
            // Reading from the start meets the same fault, after the lines that lie before it.
        }

        _source.Seek(0);
        return null;
    }

    /// <summary>
    /// Whether one append ended with the CR, and the next began with the LF, of a break that both have counted.
    /// </summary>
    private bool SplitsLineBreak(TczIndex index, int block)
    {
        if (!MaySplitLineBreak(index.Blocks[block]))
        {
            return false;
        }

        CodeUnit unit = index.Blocks[block - 1].PartHeader.Unit;
        using ByteBuffer before = index.Expand(block - 1, Settings.Reader);
        return unit.Last(before.Span) == '\r';
    }

    /// <summary>
    /// The encoding of a block; null unless the index counts the same line breaks as decoding the whole file would find.
    /// </summary>
    private int? CodePageAt(TczIndex index, int wanted)
    {
        int? found = null;
        int codePage = 0;
        for (int block = 0; block < index.Blocks.Count; block++)
        {
            BlockHeader header = index.Blocks[block].PartHeader;
            if (block == 0 || header.Encoding != index.Blocks[block - 1].PartHeader.Encoding)
            {
                codePage = CodePageOfStretch(index, block);
                if (!TextEncodings.HasPlainLines(codePage))
                {
                    return null;
                }
            }

            bool isAligned = block + 1 == index.Blocks.Count
                || index.Blocks[block].Entry.OriginalLength % header.Unit.Width() == 0;
            if (header.Unit != CodeUnits.OfCodePage(codePage) || !isAligned || index.Blocks[block].Entry.Notes.ChangesEncoding())
            {
                return null;
            }

            found = block == wanted ? codePage : found;
        }

        return found;
    }

    private int CodePageOfStretch(TczIndex index, int block)
    {
        BlockHeader header = index.Blocks[block].PartHeader;
        if (header.Encoding is not null || Settings is { Recorded: null, GivenCodePage: null })
        {
            return header.Encoding?.CodePage ?? header.Unit.CodePage();
        }

        // Only the bytes can show a byte order mark that overrules -Encoding.
        using ByteBuffer start = index.Expand(block, Settings.Reader);
        return Settings.Choose(start.Span, recorded: null).CodePage;
    }
}
