using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>Reads the lines of a .tcz without the blocks that hold no wanted line, nor one in the margin of such.</summary>
internal sealed class SkippingReader
{
    private readonly BlockSequence _sequence;
    private readonly TextSettings _settings;
    private readonly BlockChoice _choice;
    private readonly PlannedBlocks _plans;
    private long _bytesRead;

    public SkippingReader(BlockSequence sequence, TextSettings settings, BlockChoice choice, PlannedBlocks plans)
    {
        // Each excerpt has a reader of its own, and the text should still give each warning only once.
        HashSet<string> given = [];
        void WarnOnce(string message) => (given.Add(message) ? settings.Reader.Warn : null)?.Invoke(message);

        (_sequence, _choice, _plans) = (sequence, choice, plans);
        _settings = settings with { Reader = settings.Reader with { Warn = WarnOnce } };
    }

    /// <inheritdoc cref="TextSource.Chunks"/>
    public IEnumerable<Chunk> Chunks()
    {
        using IEnumerator<SiftedBlock> blocks = WithMargins().GetEnumerator();
        for (bool hasBlock = blocks.MoveNext(); hasBlock; hasBlock = hasBlock && blocks.MoveNext())
        {
            if (blocks.Current is { Original: not null } first)
            {
                Excerpt excerpt = new(blocks);
                Resumption? resumption = first.StartsStretch ? null : new(first.CodePage, IsWithinLine: false);
                foreach (Chunk chunk in new ChunkReader(excerpt, _settings, resumption).Chunks())
                {
                    yield return chunk;
                }

                hasBlock = excerpt.EndsAtGap;
            }

            if (hasBlock)
            {
                yield return Skip(blocks.Current);
            }
        }
    }

    private Chunk Skip(SiftedBlock block)
    {
        // Text in another encoding may be why nothing was found.
        if (block.CodePage == TextEncodings.Utf8 && block.Entry.Notes.Shape()?.HasFlag(BlockShape.NotUtf8) == true)
        {
            _settings.Reader.Warn?.Invoke(Utf8Reader.BadBytesWarning(block.CodePage));
        }

        return new(new()) { Skipped = block.Entry };
    }

    /// <summary>The blocks with content, each valid until the next. Those that are not decoded by now never will be.</summary>
    private IEnumerable<SiftedBlock> WithMargins()
    {
        using HeldBlocks held = new();
        SeamTracker seams = new(_settings);
        long linesOwed = 0, widestMargin = _choice.Margin.Cover(_plans.WidestMargin).Before;
        foreach (SiftedBlock block in new BlockSifter(_sequence, _settings, _choice.Sieve, _plans).Blocks())
        {
            if (block.Entry.OriginalLength == 0)
            {
                block.Dispose();
                continue;
            }

            held.Add(block);
            seams.Admit(block);
            bool isWanted = block.Original is not null, isRead = isWanted || linesOwed > 0;
            Margin margin = isWanted ? _choice.Margin.Cover(block.Plan.Margin) : default;
            long linesToKeep = isRead ? margin.Before + block.Entry.LineCount : widestMargin;
            linesOwed = Math.Max(linesOwed - block.Entry.LineCount, margin.After);
            while (held.TakeBeyond(linesToKeep, keepsNewest: isRead) is { } unneeded)
            {
                yield return unneeded;
            }

            while (isRead && held.Take() is { } needed)
            {
                yield return Decoded(needed);
            }
        }

        while (held.Take() is { } unneeded)
        {
            yield return unneeded;
        }
    }

    private SiftedBlock Decoded(SiftedBlock block)
    {
        _bytesRead += block.Expand(_settings.Reader.Cancellation).Length;
        return _bytesRead <= _settings.MaxBytes ? block : throw Failure.ExpandsPast(_settings.MaxBytes);
    }

    /// <summary>The latest blocks, which a margin may yet need. One that is taken lasts until the next is.</summary>
    private sealed class HeldBlocks : IDisposable
    {
        private readonly Queue<SiftedBlock> _blocks = new();
        private SiftedBlock? _taken;
        private long _lines;

        public void Add(SiftedBlock block)
        {
            _blocks.Enqueue(block);
            _lines += block.Entry.LineCount;
        }

        /// <summary>The oldest, if the others hold this many lines.</summary>
        public SiftedBlock? TakeBeyond(long lines, bool keepsNewest) =>
            _blocks.Count > (keepsNewest ? 1 : 0) && _lines - _blocks.Peek().Entry.LineCount >= lines ? Take() : null;

        public SiftedBlock? Take()
        {
            _taken?.Dispose();
            _taken = _blocks.Count > 0 ? _blocks.Dequeue() : null;
            _lines -= _taken?.Entry.LineCount ?? 0;
            return _taken;
        }

        public void Dispose()
        {
            while (Take() is not null)
            {
            }
        }
    }

    /// <summary>Gives the current block and those after it, up to one that is not decoded.</summary>
    private sealed class Excerpt(IEnumerator<SiftedBlock> blocks) : FormatReader
    {
        private RecordedEncoding? _encoding;
        private long _part;
        private bool _hasBegun;

        public override string FormatName => TczFormat.FormatName;

        public override RecordedEncoding? Encoding => _encoding;

        /// <summary>Only its changes matter, so it counts the parts.</summary>
        public override long PartPosition => _part;

        public bool EndsAtGap { get; private set; }

        public override ArraySegment<byte> Read()
        {
            bool hasBlock = !_hasBegun || blocks.MoveNext();
            (_hasBegun, EndsAtGap) = (true, hasBlock && blocks.Current.Original is null);
            if (!hasBlock || blocks.Current.Original is not { } original)
            {
                return new([]);
            }

            _encoding = blocks.Current.Header.Encoding;
            _part += blocks.Current.StartsPart ? 1 : 0;
            return original.Segment;
        }

        public override void Dispose()
        {
        }
    }
}
