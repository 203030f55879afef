using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>
/// A file, locked for adding to. The new part is first made whole in a journal beside it. So when an append is killed, the
/// next one can prove that the file's torn end is the start of that part, and cut it off.
/// </summary>
internal sealed class AppendTarget : IDisposable
{
    private readonly CancellationToken _cancellation;
    private readonly DestinationStream _file;
    private readonly AppendJournals _journals;

    private AppendTarget(FileStream locked, string path, CancellationToken cancellation) =>
        (Path, _file, _journals, _cancellation) = (path, new(locked, path), new(path), cancellation);

    public string Path { get; }

    public long Length => _file.Length;

    public object Identity => Platform.Current.Identity(_file.File);

    /// <summary>Waits for the lock, and undoes what a killed append left. Null where there is no such file.</summary>
    public static AppendTarget? Open(string path, CancellationToken cancellation, string? outcome = null)
    {
        AppendTarget? target =
            AppendLock.Acquire(path, cancellation, outcome) is { } locked ? new(locked, path, cancellation) : null;
        try
        {
            target?.UndoInterruptedAppends();
            return target;
        }
        catch
        {
            target?.Dispose();
            throw;
        }
    }

    /// <summary>What the file holds, from its start.</summary>
    public SourceBuffer Read()
    {
        _file.Position = 0;
        return new(_file);
    }

    /// <summary>Adds a part that has been flushed, whole or not at all.</summary>
    public void Add(OutputFile part)
    {
        if (part.SourcePath is not null)
        {
            Platform.Current.Restrict(_file.File, Path, part.SourcePath);
        }

        long start = _file.Length;
        string journalPath = _journals.PathFor(start);
        part.TryCommitAs(journalPath, replace: true);
        try
        {
            Platform.Current.FlushFolder(System.IO.Path.GetDirectoryName(Path)!);
            Copy(journalPath, start);
        }
        catch
        {
            CutTo(start);
            Platform.Current.DeleteIfPossible(journalPath);
            throw;
        }

        // The part is whole by now, and the next append passes over a journal whose part is.
        Platform.Current.DeleteIfPossible(journalPath);
    }

    // The cut must be on the disk before the journal that justifies it is gone.
    public void CutTo(long length)
    {
        _file.SetLength(length);
        _file.FlushToDisk();
    }

    public void Dispose() => _file.Dispose();

    private void Copy(string journalPath, long start)
    {
        using FileStream journal = Platform.Current.OpenRead(journalPath);
        _file.Position = start;
        foreach (ArraySegment<byte> piece in Pieces(journal))
        {
            _file.Write(piece.Array!, piece.Offset, piece.Count);
        }

        _file.RewindOnDisk();
        if (_file.Length != start + journal.Length || !EndsWithStartOf(journal, start))
        {
            throw new IOException($"'{Path}' did not read back as it was written.");
        }

        // The lock does not keep a file from being deleted, and the new part would go with it.
        if (!Identity.Equals(Platform.Current.Identity(Path)))
        {
            throw new IOException($"'{Path}' was moved or deleted while it was being added to.");
        }
    }

    private void UndoInterruptedAppends()
    {
        foreach ((string journalPath, long start) in _journals.Left())
        {
            CutIfTorn(journalPath, start);
            Platform.Current.Delete(journalPath);
        }
    }

    private void CutIfTorn(string journalPath, long start)
    {
        using FileStream journal = Platform.Current.OpenRead(journalPath);
        if (_file.Length > start && _file.Length - start < journal.Length && EndsWithStartOf(journal, start))
        {
            CutTo(start);
        }
    }

    /// <summary>Whether the file, from <paramref name="start"/> to its end, is how the journal begins.</summary>
    private bool EndsWithStartOf(FileStream journal, long start)
    {
        (_file.Position, journal.Position) = (start, 0);
        using SourceBuffer planned = new(journal);
        return Pieces(_file).All(piece => planned.TrySkip(piece));
    }

    private IEnumerable<ArraySegment<byte>> Pieces(Stream stream)
    {
        using SourceBuffer source = new(stream);
        for (ArraySegment<byte> piece; (piece = source.Peek()).Count > 0; source.Skip(piece.Count))
        {
            _cancellation.ThrowIfCancellationRequested();
            yield return piece;
        }
    }
}
