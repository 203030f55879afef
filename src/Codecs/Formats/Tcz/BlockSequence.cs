namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>Walks from block to block and checks that none is missing, repeated or out of place. It decodes nothing.</summary>
/// <param name="source">The data, at the start of a block.</param>
/// <param name="run">The blocks of the same run that lie before that one.</param>
internal class BlockSequence(SourceBuffer source, List<IndexEntry> run)
{
    private long _offset = run.Sum(entry => (long)entry.OriginalLength);

    public SourceBuffer Source => source;

    public bool IsBetweenParts => run.Count == 0;

    /// <summary>Steps over an end mark, and says whether a block follows.</summary>
    public virtual bool HasNext()
    {
        if (EndMark.IsNext(source))
        {
            EndMark.Verify(source, run);
            run.Clear();
            _offset = 0;
        }

        return source.AtEnd && run.Count > 0 ? throw Failure.Truncated("it ends before its index") : !source.AtEnd;
    }

    /// <summary>Adds up the lengths in the headers ahead, in a source that can seek, and goes back.</summary>
    public virtual bool DeclaresMoreThan(long bytes)
    {
        long start = source.Position;
        BlockSequence ahead = new(source, [.. run]);
        try
        {
            while (bytes >= 0 && ahead.HasNext())
            {
                bytes -= ahead.StepOver().Header.OriginalLength;
            }
        }
        catch (CompressionException)
        {
            // Reading meets the same fault, and reports it in its turn.
        }

        source.Seek(start);
        return bytes < 0;
    }

    /// <summary>Moves past a block without reading its payload, in a source that can seek.</summary>
    public (BlockHeader Header, IndexEntry Entry) StepOver()
    {
        BlockHeader header = BlockHeader.Peek(source, out int headerLength);
        long end = source.Position + headerLength + header.BodyLength;
        source.Skip(headerLength);
        IndexEntry entry = IndexEntry.For(header, headerLength + header.BodyLength, Notes.Read(source, header.NotesLength));
        Accept(header, entry);
        source.Seek(end);
        return (header, entry);
    }

    /// <summary>Moves past a block of a run on the word of its end mark, without reading anything.</summary>
    public virtual void StepOver(IndexEntry entry)
    {
        run.Add(entry);
        _offset += entry.OriginalLength;
        source.Seek(source.Position + entry.StoredLength);
    }

    /// <summary>Takes note of the block that was just read or stepped over.</summary>
    public virtual void Accept(BlockHeader header, IndexEntry entry)
    {
        entry.Notes.RefuseEntries();
        if (run.Count > 0 ? header.Offset != _offset : header.Offset > 0)
        {
            throw Failure.Corrupt("a block is missing or out of place");
        }

        if (header.Offset is not null)
        {
            run.Add(entry);
            _offset += header.OriginalLength;
        }
    }
}
