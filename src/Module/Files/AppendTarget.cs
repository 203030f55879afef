using System.Diagnostics;
using System.Globalization;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;

namespace TextCompression.Files;

/// <summary>
/// A compressed file, locked for adding to. The new part is first made whole in a journal beside it. So when an append is
/// killed, the next one can prove that the file's torn end is the start of that part, and cut it off.
/// </summary>
internal sealed class AppendTarget : IDisposable
{
    private static readonly TimeSpan LockTimeout = TimeSpan.FromMinutes(2);

    private readonly string _path;
    private readonly FileStream _file;
    private readonly StandardFormat _format;
    private readonly ReaderSettings _settings;

    private AppendTarget(string path, WriterSettings settings)
    {
        (_path, _format, _settings) = (path, FormatCatalog.For(settings.Chain), ReaderSettings.For(settings));
        _file = Lock(path, _settings.Cancellation);
    }

    /// <summary>A journal's name goes on with the length that the file had before.</summary>
    private string JournalPrefix => Path.Combine(Path.GetDirectoryName(_path)!, $".{Path.GetFileName(_path)}.append-");

    /// <summary>The encoding in which to add text, with no second byte order mark; null where the file holds nothing yet.</summary>
    public static RecordedEncoding? EncodingFor(string path, WriterSettings settings, int? givenCodePage)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using AppendTarget target = new(path, settings);
        target.UndoInterruptedAppend();
        RecordedEncoding? encoding = null;
        target.Examine(source =>
        {
            using FormatReader reader = target._format.CreateReader(source, target._settings with { Threads = 1 });
            ReadOnlySpan<byte> start = reader.Encoding is null ? reader.Read() : default;
            RecordedEncoding found = EncodingSniffer.Choose(start, reader.Encoding, givenCodePage: null);

            // UTF-8 with no mark is only the default, and the user may know the code page better.
            bool isGuess = reader.Encoding is null && found == RecordedEncoding.Utf8
                && CodeUnits.OfCodePage(givenCodePage ?? found.CodePage) == CodeUnit.Byte;
            encoding = reader.Encoding is null && start.IsEmpty ? null
                : isGuess || (givenCodePage ?? found.CodePage) == found.CodePage ? new(givenCodePage ?? found.CodePage)
                : throw new CompressionException(
                    CompressionError.InvalidText, $"It holds {TextEncodings.Strict(found.CodePage).WebName} text, and -Encoding names another.");
        });
        return encoding;
    }

    /// <summary>Adds a whole part to its destination, which it becomes if there is none.</summary>
    public static void Commit(OutputFile part, WriterSettings settings)
    {
        part.Flush();
        if (!File.Exists(part.Path) && part.TryCommitAs(part.Path, replace: false))
        {
            return;
        }

        using AppendTarget target = new(part.Path, settings);
        target.UndoInterruptedAppend();
        target.Examine(target.EnsureWhole);
        if (part.SourcePath is not null)
        {
            Platform.Current.Restrict(target._file, part.Path, part.SourcePath);
        }

        target.Add(part);
    }

    public void Dispose() => _file.Dispose();

    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); ; cancellation.ThrowIfCancellationRequested())
        {
            try
            {
                return new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 1);
            }
            catch (IOException failure) when (IsSharingViolation(failure) && waited.Elapsed < LockTimeout)
            {
                Thread.Sleep(10);
            }
        }
    }

    // The codes are those of Windows, Linux and macOS.
    private static bool IsSharingViolation(IOException failure) => (failure.HResult & 0xFFFF) is 32 or 11 or 35;

    /// <summary>Runs a check on what is there, if anything is, and names this file in what it throws.</summary>
    private void Examine(Action<SourceBuffer> check)
    {
        _file.Position = 0;
        using SourceBuffer source = new(_file);
        try
        {
            if (!source.AtEnd)
            {
                check(_format.HasSignature(source.Peek(16))
                    ? source
                    : throw new CompressionException(CompressionError.UnknownFormat, $"It is not {_format.Name} data."));
            }
        }
        catch (CompressionException failure)
        {
            throw new CompressionException(failure.Error, $"Nothing was appended to '{_path}'. {failure.Message}", failure);
        }
    }

    // Whatever is added behind a fault is out of reach of ordinary readers. A .tcz shows a cut in its index; the others must be read.
    private void EnsureWhole(SourceBuffer source)
    {
        if (_format is TczFormat)
        {
            uint? table = _settings.Table?.Id;
            if (new TczIndex(source).Blocks.Select(block => block.PartHeader.TableId).FirstOrDefault(IsOtherTrainedTable) is uint other)
            {
                Codecs.Methods.CodeTable.Require(other, _settings.Table);
            }

            // A reader is given one table, so a file cannot have parts that need two.
            bool IsOtherTrainedTable(uint? id) => Math.Min(id ?? 0, table ?? 0) >= Codecs.Methods.CodeTable.FirstTrainedId && id != table;
            return;
        }

        using FormatReader reader = _format.CreateReader(source, _settings with { Warn = _ => throw Failure.Corrupt("other bytes follow its end") });
        reader.Verify();
    }

    private void Add(OutputFile part)
    {
        long start = _file.Position = _file.Length;
        string journalPath = JournalPrefix + start.ToString(CultureInfo.InvariantCulture);
        part.TryCommitAs(journalPath, replace: true);
        try
        {
            Platform.Current.FlushFolder(part.Folder);
            using FileStream journal = Platform.Current.OpenRead(journalPath);
            journal.CopyTo(_file);
            _file.Flush(flushToDisk: true);
            if (_file.Length != start + journal.Length || !EndsWithStartOf(journal, start))
            {
                throw new IOException($"'{_path}' did not read back as it was written.");
            }
        }
        catch
        {
            _file.SetLength(start);
            File.Delete(journalPath);
            throw;
        }

        File.Delete(journalPath);
    }

    private void UndoInterruptedAppend()
    {
        string prefix = JournalPrefix;
        foreach (string journalPath in Directory.GetFiles(Path.GetDirectoryName(_path)!, Path.GetFileName(prefix) + "*"))
        {
            if (journalPath.StartsWith(prefix, StringComparison.Ordinal)
                && long.TryParse(journalPath[prefix.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out long start))
            {
                using (FileStream journal = Platform.Current.OpenRead(journalPath))
                {
                    if (_file.Length > start && _file.Length - start < journal.Length && EndsWithStartOf(journal, start))
                    {
                        _file.SetLength(start);
                    }
                }

                File.Delete(journalPath);
            }
        }
    }

    /// <summary>Whether the file, from <paramref name="start"/> to its end, is how the journal begins.</summary>
    private bool EndsWithStartOf(FileStream journal, long start)
    {
        (_file.Position, journal.Position) = (start, 0);
        using SourceBuffer added = new(_file), planned = new(journal);
        for (ArraySegment<byte> piece; (piece = added.Peek()).Count > 0; added.Skip(piece.Count))
        {
            if (!planned.TrySkip(piece))
            {
                return false;
            }
        }

        return true;
    }
}
