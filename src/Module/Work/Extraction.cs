using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Lines;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>What Expand-Text does with the entries of one archive. Each is an item with errors of its own.</summary>
/// <param name="cmdlet">The command.</param>
/// <param name="destinations">Its destinations.</param>
/// <param name="input">The archive.</param>
/// <param name="file">Its file, if it is one.</param>
internal sealed class Extraction(EntryInputCmdlet cmdlet, Destinations destinations, CompressedInput input, SourceFile? file)
{
    private readonly EntryChoice? _choice = cmdlet.EntriesOf(input);

    /// <summary>Where each entry has gone, for the hard links to it.</summary>
    private readonly Dictionary<string, string> _written = [];

    /// <summary>Null where the one entry goes to the file that the user has named, or stays in memory.</summary>
    private EntryTree? _tree;
    private long _bytes;

    /// <summary>Its limit on bytes is for all the entries together.</summary>
    public required ReaderSettings Settings { get; init; }

    /// <summary>Takes an entry in place of a file; null to write files.</summary>
    public required Action<FormatReader>? Emit { get; init; }

    /// <param name="archive">The archive, which this disposes.</param>
    /// <param name="reopen">Opens it once more after that; null if it cannot be.</param>
    public void Run(Payload archive, Func<Payload>? reopen)
    {
        int? files = null;
        if (reopen is not null && NeedsSurvey(archive.Archive!))
        {
            using (archive)
            {
                files = Survey(archive);
            }

            archive = reopen();
        }

        using (archive)
        {
            _tree = Emit is null && FolderFor(archive.Archive!, files) is { } folder ? new(folder) : null;
            try
            {
                ExtractAll(archive);
            }
            finally
            {
                _tree?.Finish();
            }
        }
    }

    private static bool IsDamage(Exception? failure) =>
        failure is CompressionException { Error: CompressionError.CorruptData or CompressionError.TruncatedData };

    /// <summary>An archive that takes long to go through is spared that where its entries can be checked as they come.</summary>
    private bool NeedsSurvey(Archive archive) => archive.IsSequential
        ? destinations.File is not null && _choice?.SoleName is null
        : destinations.File is not null || Settings.MaxBytes < long.MaxValue;

    /// <summary>Counts the files, and refuses what declares too much before anything is written. A fault is met again.</summary>
    private int Survey(Payload archive)
    {
        (int files, decimal bytes) = (0, 0);
        foreach (FoundEntry entry in new UntilFault<FoundEntry>(archive.Walk(_choice, InnerArchives.Kept)).Items())
        {
            files += entry is { Info.Kind: EntryKind.File, Fault: null } ? 1 : 0;
            bytes += entry.Info.Length ?? 0;
            if (files > 1 && archive.Archive!.IsSequential)
            {
                break;
            }
        }

        return bytes > Settings.MaxBytes ? throw Failure.ExpandsPast(Settings.MaxBytes) : files;
    }

    /// <summary>
    /// A new name without an extension is a folder, unless one file has been picked by its name. Scripts rely on a zip's also
    /// giving a file wherever it has only one to give.
    /// </summary>
    private string? FolderFor(Archive archive, int? files)
    {
        if (destinations.File is not { } named)
        {
            return file is null ? destinations.Folder : Path.GetFullPath(destinations.FolderFor(file.Path));
        }

        bool mayBeSeveral = _choice?.SoleName is null && archive.FormatName != ZipFormat.FormatName;
        if ((files > 1 || mayBeSeveral) && !Path.HasExtension(named) && !File.Exists(named))
        {
            return named;
        }

        Refuse(files > 1, "It has several entries. Pick one with -Entry, or give an existing folder as -DestinationPath.");
        return null;
    }

    private void ExtractAll(Payload archive)
    {
        bool hasAny = false;
        UntilFault<FoundEntry> entries = new(archive.Entries(_choice, InnerArchives.Kept));
        foreach (FoundEntry entry in entries.Items())
        {
            hasAny = true;
            if (entry.Info.Length > Settings.MaxBytes - _bytes)
            {
                throw Failure.ExpandsPast(Settings.MaxBytes);
            }

            // Each entry is held to its declared length.
            _bytes += entry.Info.Length ?? 0;
            string name = input.NameOf(entry.Info.Name);
            cmdlet.Attempt(name, () => Extract(entry, name, archive));
        }

        if (Settings.Salvages && IsDamage(entries.Fault?.SourceException))
        {
            cmdlet.WriteWarning(
                $"{input.Name}: Entries may be missing without being named. {entries.Fault!.SourceException.Message}");
            return;
        }

        entries.Fault?.Throw();
        Refuse(!hasAny && _choice is EntryPatterns, "None of its entries matches -Entry.");
    }

    private void Extract(FoundEntry entry, string name, Payload archive)
    {
        EntryInfo info = entry.Info;
        ReaderSettings settings = Settings with { Warn = message => cmdlet.WriteWarning($"{name}: {message}") };
        if (info.Kind == EntryKind.Folder)
        {
            MakeFolder(info, name);
        }
        else if (info.Kind == EntryKind.File)
        {
            Deliver(entry.Open, info, name, settings);
        }
        else if (info.SameAs is not null && _written.TryGetValue(info.SameAs, out string? original))
        {
            using FileStream stream = Platform.Current.OpenRead(original);
            using SourceBuffer source = new(stream);
            _bytes = stream.Length <= Settings.MaxBytes - _bytes
                ? _bytes + stream.Length
                : throw Failure.ExpandsPast(Settings.MaxBytes);
            Deliver(_ => archive.Metered(new PlainReader(source), stream.Length), info, name, settings);
        }
        else
        {
            settings.Warn!($"It is {info.Description}, and is not extracted.");
        }
    }

    private void MakeFolder(EntryInfo info, string name)
    {
        if (_tree is not null && info.Name is not ("" or ".") && _tree.PathOf(info.Name) is var path
            && cmdlet.ShouldProcess(name, $"Expand to '{path}'"))
        {
            _tree.MakeFolder(path, info);
        }
    }

    private void Deliver(Func<ReaderSettings, FormatReader> open, EntryInfo info, string name, ReaderSettings settings)
    {
        string? wanted = Emit is null ? _tree?.PathOf(info.Name) ?? destinations.File : null;
        string? target = wanted is null ? null : destinations.Check(_tree?.Reserve(wanted) ?? wanted, file?.Path);
        if (target is not null && !cmdlet.ShouldProcess(name, $"Expand to '{target}'"))
        {
            return;
        }

        using FormatReader? reader = Settings.Salvages ? Salvage(open, settings) : open(settings);
        if (reader is null)
        {
            return;
        }

        if (target is null)
        {
            Emit!(reader);
            return;
        }

        if (target != wanted)
        {
            settings.Warn!($"An earlier entry has the same name, so this one is written as '{Path.GetFileName(target)}'.");
        }

        Write(reader, info, target, settings);
    }

    /// <summary>Null where nothing of it is left.</summary>
    private static ReadableStart? Salvage(Func<ReaderSettings, FormatReader> open, ReaderSettings settings)
    {
        PeekedReader reader = new(open, settings);
        if (reader.Start.IsEmpty && IsDamage(reader.Fault))
        {
            reader.Dispose();
            settings.Warn!($"It is lost. {reader.Fault!.Message}");
            return null;
        }

        return new ReadableStart(reader, settings.Warn);
    }

    private void Write(FormatReader reader, EntryInfo info, string target, ReaderSettings settings)
    {
        _tree?.MakeWayTo(target);
        using OutputFile output = new(target, file);
        EntryAttributes.SetMode(output.Stream.File.SafeFileHandle, info.UnixMode);
        reader.CopyTo(output.Stream, settings.MaxBytes, settings.Cancellation);
        if (!EntryAttributes.TrySetTime(
            info.LastWriteUtc ?? file?.Modified, time => Platform.Current.SetModified(output.Stream.File, time)))
        {
            settings.Warn!($"Its modification time could not be set on '{target}'. The content is not affected.");
        }

        _written[info.Name] = destinations.Commit(output, removal: null);
        cmdlet.WriteObject(cmdlet.Item(target));
    }
}
