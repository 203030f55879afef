using System.Diagnostics;
using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Archives.Zip;
using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>Has a job write its archive, and puts that in place whole or not at all: as a new file, or added to one.</summary>
internal sealed class ArchivePlacer(InputCmdlet cmdlet, ArchiveJob job, Destinations destinations)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ReaderSettings _reading = ReaderSettings.For(job.Settings) with
    {
        ChecksNotes = true,
        Warn = oddity => throw Failure.Corrupt(oddity),
    };
    private string _methodName = "";
    private long _writtenBytes;

    /// <returns>Null where no file could be read.</returns>
    public CompressedFile? Write(string path)
    {
        if (!(!job.Appends ? WriteNew(path) : job.WritesZip ? AppendToZip(path) : AppendToTcz(path)))
        {
            return null;
        }

        if (job.RemovesSource)
        {
            Platform.Current.FlushFolder(Path.GetDirectoryName(path)!);
            job.Remove(path);
        }

        return new(new(_methodName, job.OriginalBytes, _writtenBytes, _clock.Elapsed, job.Settings), sourcePath: null, path);
    }

    /// <summary>Runs work on what a file holds already, and says in what it throws that nothing was added.</summary>
    private static T Examine<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (CompressionException failure)
        {
            throw new CompressionException(failure.Error, $"Nothing was appended. {failure.Message}", failure);
        }
    }

    private OutputFile Create(string path) => new(path, source: null, draft => Platform.Current.CreateForAll(draft, job.Paths));

    private bool WriteNew(string path)
    {
        using OutputFile output = Create(path);
        if (!Fill(output, older: null))
        {
            return false;
        }

        if (job.RemovesSource && job.Force && new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            cmdlet.WriteWarning($"-Force replaces '{path}', whose own sources may be gone. -Append would add to it.");
        }

        destinations.Commit(output, removal: null);
        return true;
    }

    private bool AppendToTcz(string path)
    {
        // The file is looked at before the work too, which may take long.
        using (AppendTarget? target = AppendTarget.Open(path, cmdlet.Cancellation))
        {
            _ = target is null ? 0 : Examine(() => EntriesIn(target));
        }

        using OutputFile part = Create(path);
        Platform.Current.EnsureLocksWork(part.Stream.File, path);
        if (!Fill(part, older: null))
        {
            return false;
        }

        part.Stream.FlushToDisk();
        while (true)
        {
            using AppendTarget? target = AppendTarget.Open(path, cmdlet.Cancellation);
            if (target is not null)
            {
                Examine(() => EntriesIn(target) + job.EntryCount <= Limits.Entries ? 0 : throw ArchiveWriter.TooManyEntries());
                using (FileStream file = Platform.Current.OpenRead(path))
                {
                    Platform.Current.Restrict(file, path, model: part.TemporaryPath);
                }

                target.Add(part);
                return true;
            }

            if (part.TryCommitAs(path, replace: false))
            {
                return true;
            }
        }
    }

    // A zip's directory must come last, and a torn end would hide every entry. So a longer copy takes the file's place.
    private bool AppendToZip(string path)
    {
        while (true)
        {
            using FileStream? older = AppendLock.Acquire(path, cmdlet.Cancellation);
            using OutputFile output = older is null ? Create(path) : new(path, source: null);
            Platform.Current.EnsureLocksWork(output.Stream.File, path);
            foreach (string source in older is null ? [] : job.Paths)
            {
                Platform.Current.Restrict(output.Stream.File, output.TemporaryPath, source);
            }

            object stamp = Platform.Current.Stamp(path);
            if (!Fill(output, older is { Length: > 0 } ? older : null))
            {
                return false;
            }

            if (older is not null && !stamp.Equals(Platform.Current.Stamp(path)))
            {
                throw new IOException("Nothing was appended, since another program changed it meanwhile.");
            }

            // Where another append has made the file first, the work is done again.
            output.Stream.FlushToDisk();
            if (output.TryCommitAs(path, replace: older is not null))
            {
                return true;
            }
        }
    }

    /// <summary>Throws unless a file is empty, or an archive whose list is sound.</summary>
    private int EntriesIn(AppendTarget target)
    {
        using SourceBuffer source = target.Read();
        if (source.AtEnd)
        {
            return 0;
        }

        if (!TczArchive.Holds(source))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat,
                FormatCatalog.Tcz.HasSignature(source.Peek(16))
                    ? "It holds one stream, and is no archive. Compress-Text -Append adds to it."
                    : "It is not a .tcz archive.");
        }

        using TczArchive archive = new(source, _reading);
        return archive.Entries().Count();
    }

    /// <summary>Writes the archive, and reads back whatever will then have no other copy.</summary>
    /// <param name="output">The new file.</param>
    /// <param name="older">A zip whose entries it starts with.</param>
    private bool Fill(OutputFile output, FileStream? older)
    {
        (long Entries, long Bytes) copied = default;
        using (ArchiveWriter writer =
            job.WritesZip ? new ZipWriter(output.Stream, job.Settings) : new TczArchiveWriter(output.Stream, job.Settings))
        {
            if (older is not null)
            {
                using SourceBuffer source = new(older);
                copied = Examine(() => ((ZipWriter)writer).TakeOver(source));
            }

            if (!job.Pack(writer, output.Path))
            {
                return false;
            }

            (_methodName, _writtenBytes) = (writer.MethodName, output.Stream.Length - (older?.Length ?? 0));
        }

        if (job.RemovesSource || older is not null)
        {
            ReadBack(output, older, copied);
        }

        cmdlet.Cancellation.ThrowIfCancellationRequested();
        return true;
    }

    private void ReadBack(OutputFile output, FileStream? older, (long Entries, long Bytes) copied)
    {
        output.Stream.RewindOnDisk();
        using SourceBuffer written = new(output.Stream);
        try
        {
            if (older is not null && !StartsAlike(older, written, copied.Bytes))
            {
                throw Failure.Corrupt("the entries that it had were not copied as they are");
            }

            written.Seek(0);
            using Archive archive = job.WritesZip ? new ZipArchive(written, _reading) : new TczArchive(written, _reading);
            job.Verify(archive.Entries().Skip((int)copied.Entries), _reading, output.Path);
        }
        catch (CompressionException failure)
        {
            // Passed on, this would read as if the file that is there were damaged.
            throw new IOException($"It did not read back as it was written, so nothing was changed. {failure.Message}", failure);
        }
    }

    private bool StartsAlike(FileStream older, SourceBuffer written, long length)
    {
        older.Position = 0;
        using SourceBuffer source = new(older);
        while (source.Position < length && source.Peek() is { Count: > 0 } piece
            && written.TrySkip(piece.AsSpan(0, (int)Math.Min(piece.Count, length - source.Position))))
        {
            cmdlet.Cancellation.ThrowIfCancellationRequested();
            source.Skip((int)(written.Position - source.Position));
        }

        return source.Position == length;
    }
}
