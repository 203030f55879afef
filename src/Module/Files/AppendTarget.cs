using System.Diagnostics;
using System.Globalization;
using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>
/// A file, locked for adding to. The new part is first made whole in a journal beside it. So when an append is killed, the
/// next one can prove that the file's torn end is the start of that part, and cut it off.
/// </summary>
internal sealed class AppendTarget : IDisposable
{
    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(2);

    private readonly CancellationToken _cancellation;
    private readonly FileStream _locked;
    private readonly DestinationStream _file;
    private readonly object? _identity;

    /// <summary>A journal's name goes on with the length that the file had before.</summary>
    private readonly string _journalPrefix;

    /// <summary>Waits for the lock, and undoes what a killed append left.</summary>
    public AppendTarget(string path, CancellationToken cancellation)
    {
        (Path, _cancellation) = (path, cancellation);
        _journalPrefix = System.IO.Path.Combine(Folder, $".{System.IO.Path.GetFileName(path)}.append-");
        _locked = Lock();
        _file = new(_locked, path);
        try
        {
            _identity = Platform.Current.Identity(path);
            UndoInterruptedAppends();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    private string Folder => System.IO.Path.GetDirectoryName(Path)!;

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
            Platform.Current.Restrict(_locked, Path, part.SourcePath);
        }

        long start = _file.Length;
        string journalPath = _journalPrefix + start.ToString(CultureInfo.InvariantCulture);
        part.TryCommitAs(journalPath, replace: true);
        try
        {
            Platform.Current.FlushFolder(Folder);
            Copy(journalPath, start);
        }
        catch
        {
            CutTo(start);
            File.Delete(journalPath);
            throw;
        }

        File.Delete(journalPath);
    }

    public void Dispose() => _file.Dispose();

    // The codes are those of Windows, Linux and macOS.
    private static bool IsSharingViolation(IOException failure) => (failure.HResult & 0xFFFF) is 32 or 11 or 35;

    private FileStream Lock()
    {
        for (Stopwatch waited = Stopwatch.StartNew(); ; _cancellation.ThrowIfCancellationRequested())
        {
            try
            {
                return new(Path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
            }
            catch (IOException failure) when (IsSharingViolation(failure) && waited.Elapsed < LockTimeout)
            {
                Thread.Sleep(10);
            }
        }
    }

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

        // On Unix no lock keeps a file from being deleted, and the new part would go with it.
        if (!Equals(Platform.Current.Identity(Path), _identity))
        {
            throw new IOException($"'{Path}' was moved or deleted while it was being added to.");
        }
    }

    private void UndoInterruptedAppends()
    {
        string prefix = System.IO.Path.GetFileName(_journalPrefix);
        foreach (FileInfo journal in new DirectoryInfo(Folder).GetFiles(prefix + "*"))
        {
            // The file's own name may hold wildcards.
            if (journal.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
                && long.TryParse(journal.Name[prefix.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out long start))
            {
                CutIfTorn(journal.FullName, start);
                journal.Delete();
            }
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

    // The cut must be on the disk before the journal that justifies it is gone.
    private void CutTo(long length)
    {
        _file.SetLength(length);
        _file.FlushToDisk();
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
