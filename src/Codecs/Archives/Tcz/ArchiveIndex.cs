using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// The blocks of an archive, from its end marks. Where those do not lead back to the start, it is walked from there, and all that
/// a block or an end mark still tells is listed.
/// </summary>
internal sealed class ArchiveIndex
{
    private readonly SourceBuffer _source;

    /// <summary>The blocks that the walk has met since the last end mark.</summary>
    private readonly List<ArchiveBlock> _open = [];

    public ArchiveIndex(SourceBuffer source, CancellationToken cancellation)
    {
        _source = source;
        Stack<Run> runs = new();
        long end = source.Length;
        while (RunBefore(source, end) is { Start: >= 0 } run)
        {
            cancellation.ThrowIfCancellationRequested();
            runs.Push(run);
            end = run.Start;
        }

        if (end > 0)
        {
            // Bytes may have been lost or added within the earliest run too, and then it starts elsewhere.
            WalkTo(runs.Count > 0 ? runs.Pop().End : end, cancellation);
            Fault ??= Failure.Corrupt("the index does not match the blocks");
        }

        foreach (Run run in runs)
        {
            Add(run);
        }
    }

    public List<ArchiveBlock> Blocks { get; } = [];

    /// <summary>Why blocks may be missing from the list; null where none is.</summary>
    public CompressionException? Fault { get; private set; }

    /// <summary>The run that a sound end mark closes at this place, if one does.</summary>
    public static Run? RunBefore(SourceBuffer source, long end)
    {
        try
        {
            return EndMark.FindBefore(source, end, out long markStart) is { } entries ? new(entries, markStart, end) : null;
        }
        catch (CompressionException)
        {
            // A walk meets the same fault in its turn.
            return null;
        }
    }

    private static CompressionException Mixed() => new(
        CompressionError.UnknownFormat,
        "It is an archive joined with a .tcz that is none. That part has no name, and was not read.");

    private void Add(Run run)
    {
        ILookup<long, ArchiveBlock> met = _open.ToLookup(block => block.Offset);
        _open.Clear();
        (long position, long offset) = (run.Start, 0);
        foreach (IndexEntry entry in run.Entries)
        {
            try
            {
                Blocks.Add(met[offset].Take(2).ToList() is [var block] && block.Entry.Matches(entry) ? block
                    : entry.Notes.HoldsEntries() ? new(Math.Max(0, position), offset, entry)
                    : throw Mixed());
            }
            catch (CompressionException failure)
            {
                Fault ??= failure;
            }

            (position, offset) = (position + entry.StoredLength, offset + entry.OriginalLength);
        }
    }

    private void WalkTo(long end, CancellationToken cancellation)
    {
        _source.Seek(0);
        for (long position; (position = _source.Position) < end && !_source.AtEnd;)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (EndMark.IsNext(_source))
                {
                    Add(new(EndMark.Read(_source), position, _source.Position));
                }
                else
                {
                    StepOverBlock(position);
                }
            }
            catch (CompressionException failure)
            {
                Fault ??= failure;
                _source.Seek(position + 1);
                TczFormat.SkipToSignature(_source);
            }
        }

        KeepUnindexed();
    }

    private void StepOverBlock(long position)
    {
        BlockHeader header = BlockHeader.Peek(_source, out int headerLength);
        _source.Skip(headerLength);
        Notes notes = Notes.Read(_source, header.NotesLength);
        long end = position + headerLength + header.BodyLength;
        if (_open is [.., var last] && header.Offset < last.Offset + last.Entry.OriginalLength)
        {
            KeepUnindexed();
        }

        if (header.Offset is long offset && notes.HoldsEntries())
        {
            _open.Add(new(position, offset, IndexEntry.For(header, (int)(end - position), notes)));
        }
        else
        {
            Fault ??= Mixed();
        }

        // A stored block may hold another archive, whose blocks are not ours. So its length is trusted wherever it can be true.
        _source.Seek(Math.Min(end, _source.Length));
        if (_source.Peek(TczFormat.Signature.Length).AsSpan() is var next
            && !next.StartsWith(TczFormat.Signature) && !TczFormat.Signature.StartsWith(next))
        {
            throw Failure.Corrupt("other bytes stand where a block should start");
        }
    }

    private void KeepUnindexed()
    {
        Fault ??= _open.Count > 0 ? Failure.Truncated("it ends before its index") : null;
        Blocks.AddRange(_open);
        _open.Clear();
    }

    /// <summary>What one write or append made.</summary>
    internal sealed record Run(List<IndexEntry> Entries, long MarkStart, long End)
    {
        public long Start { get; } = MarkStart - Entries.Sum(entry => (long)entry.StoredLength);
    }
}
