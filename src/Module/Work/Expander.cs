using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>What Expand-Text does with an item: it asks, expands, reads back, puts in place and removes.</summary>
internal sealed class Expander(EntryInputCmdlet cmdlet, Destinations destinations)
{
    public bool AsBytes { get; init; }

    public long? MaxBytes { get; init; }

    public bool Salvages { get; init; }

    public bool RemovesSource { get; init; }

    public bool Force { get; init; }

    public long MemoryLimit => MaxBytes ?? TextCompressor.DefaultMaxBytes;

    public Drafts<Expansion> Drafts => field ??= new(cmdlet, PlanDraft);

    public void Expand(CompressedInput input)
    {
        SourceFile? file = input.Path is null ? null : new(input.Path);
        using Removal? removal = RemovesSource && file is not null ? new(file, Force) : null;
        string? target;
        using (Stream stream = cmdlet.Watch(input.Open(), input.Name))
        using (SourceBuffer source = new(stream))
        {
            StandardFormat format = Detect(input, source);
            if (TryExtract(input, file, source, format))
            {
                return;
            }

            Refuse(
                removal is not null && FormatDetector.IsGuess(format, cmdlet.NamedFormat(input), input.SuggestedFormat),
                $"That it is {format.Name} data is only a guess, so it is not removed. If it is, give -Method {format.Name}.");
            OpenItem item = new(stream, source, format, cmdlet.SettingsFor(input) with { MaxBytes = LimitFor(file) });
            target = TargetFor(file, () => OriginalName(input.Path!));
            if (target is null)
            {
                using FormatReader reader = Read(item);
                EmitContent(input, reader);
                return;
            }

            if (!MayWrite(input, target))
            {
                return;
            }

            Expansion WriteNow() => Begin(target, file).After(expansion => Write(item, expansion, removal));
            using Expansion written = file is null ? WriteNow() : Drafts.Take(file.Path, target, WriteNow);
            written.Warnings.ForEach(item.Settings.Warn!);
            Place(written.Output, removal);
        }

        if (removal?.Obstacle is { } obstacle)
        {
            cmdlet.Report(input.Name, obstacle);
        }

        cmdlet.WriteObject(cmdlet.Item(target));
    }

    private static string OriginalName(string path)
    {
        string name = Path.GetFileName(path), stem = Path.GetFileNameWithoutExtension(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".TGZ" or ".TXZ" or ".TBZ2" or ".TZST" => stem + ".tar",
            _ => FormatCatalog.ForPath(path) is not null && stem.Length > 0 ? stem : name + ".out",
        };
    }

    /// <summary>An archive that is opened twice meets the same oddities.</summary>
    private static Action<string> Once(Action<string> warn)
    {
        HashSet<string> said = [];
        return message => (said.Add(message) ? warn : null)?.Invoke(message);
    }

    private StandardFormat Detect(CompressedInput input, SourceBuffer source)
    {
        try
        {
            return cmdlet.Detect(input, source);
        }
        catch (CompressionException) when (Salvages && TczSalvager.FindsSignature(source))
        {
            // A .tcz that has lost its start still has its later blocks.
            return FormatCatalog.Tcz;
        }
    }

    private FormatReader Read(OpenItem item) =>
        !Salvages ? item.Format.CreateReader(item.Source, item.Settings)
        : item.Format is TczFormat ? new TczSalvager(item.Source, item.Settings)
        : new ReadableStart(item.Format.CreateReader(item.Source, item.Settings), item.Settings.Warn);

    private bool StaysInMemory(SourceFile? file) =>
        AsBytes || (file is null && (destinations.File ?? destinations.Folder) is null);

    private long LimitFor(SourceFile? file) => StaysInMemory(file) ? MemoryLimit : MaxBytes ?? long.MaxValue;

    /// <summary>The file to write; null where the output stays in memory.</summary>
    private string? TargetFor(SourceFile? file, Func<string> name) =>
        StaysInMemory(file) ? null
        : file is not null ? destinations.For(file.Path, destinations.File is null ? name() : "")
        : destinations.ForNameless();

    /// <summary>Emits all that a reader gives as one object.</summary>
    private void EmitContent(CompressedInput input, FormatReader reader) => cmdlet.WriteObject(
        AsBytes
            ? reader.ReadAll(MemoryLimit)
            : ExactText.ReadAll(reader, MemoryLimit, input.Result?.Encoding, cmdlet.GivenEncoding?.CodePage),
        enumerateCollection: false);

    private bool MayWrite(CompressedInput input, string target) =>
        cmdlet.ShouldProcess(input.Name, $"Expand to '{target}'{(RemovesSource ? " and remove" : "")}");

    private Expansion Begin(string target, SourceFile? file)
    {
        destinations.MakeFolderFor(target);
        return new(target, file);
    }

    /// <summary>Makes the whole output, not yet in its place, and reads it back if the source is to go.</summary>
    private void Write(OpenItem item, Expansion expansion, Removal? removal)
    {
        expansion.WriteAll(Read(item), item.Settings.MaxBytes, item.Settings.Cancellation);
        removal?.Verify(item.Stream, compressed => expansion.ReadsBackAs(compressed, item.Format, item.Settings));
    }

    private DraftPlan<Expansion>? PlanDraft(SourceFile file)
    {
        // The entries of an archive have targets of their own, and are written in its turn.
        CompressedInput input = new(file.Path, file.Path, Bytes: null);
        if (input.SuggestedFormat is ArchiveFormat || cmdlet.Entry is not null)
        {
            return null;
        }

        string target = TargetFor(file, () => OriginalName(file.Path))!;
        Removal? removal = RemovesSource ? new(file, Force) : null;
        return new(target, (stream, stop) => new Expansion(target, file).After(draft =>
        {
            using SourceBuffer source = new(stream);
            StandardFormat format = Detect(input, source);
            Refuse(ArchiveCatalog.IsBare(source, format, Salvages), "An archive has no draft.");
            ReaderSettings settings =
                cmdlet.SettingsFor(input) with { MaxBytes = LimitFor(file), Warn = draft.Warnings.Add, Cancellation = stop };
            Write(new(stream, source, format, settings), draft, removal);
        }));
    }

    private void Place(OutputFile output, Removal? removal)
    {
        if (removal is not null && Force)
        {
            output.Stream.Position = 0;
            Contents.WarnOfLoss(cmdlet, output, old => Contents.AreEqual(old, output.Stream));
        }

        output.CarryTimeOver(cmdlet.WriteWarning);
        destinations.Commit(output, removal);
    }

    /// <summary>An archive under a compression, such as a .tar.gz, is one file unless entries of it are asked for.</summary>
    private bool TryExtract(CompressedInput input, SourceFile? file, SourceBuffer source, StandardFormat format)
    {
        if (cmdlet.EntriesOf(input) is null && !ArchiveCatalog.IsBare(source, format, Salvages))
        {
            return false;
        }

        // The limit is for the entries that are taken, and not for the stream that they are taken from.
        ReaderSettings settings = cmdlet.SettingsFor(input) with { Salvages = Salvages };
        settings = settings with { Warn = Once(settings.Warn!) };
        using Payload? archive = Payload.Of(source, format, settings);
        if (archive?.Archive is null)
        {
            if (input.Entries is not null || !source.CanSeek)
            {
                throw archive?.Fault ?? EntryList.NoArchive();
            }

            source.Seek(0);
            return false;
        }

        Refuse(RemovesSource, "An archive holds more than its files' bytes, so -RemoveSource does not remove one.");
        Extraction extraction = new(cmdlet, destinations, input, file)
        {
            Settings = settings with { MaxBytes = LimitFor(file) },
            Emit = StaysInMemory(file) ? reader => EmitContent(input, reader) : null,
        };
        extraction.Run(archive, source.CanSeek ? Reopen : null);
        return true;

        Payload Reopen()
        {
            source.Seek(0);
            return Payload.Of(source, format, settings) is { Archive: not null } again ? again : throw TextOrigin.Changed();
        }
    }

    private sealed record OpenItem(Stream Stream, SourceBuffer Source, StandardFormat Format, ReaderSettings Settings);
}
