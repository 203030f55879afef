using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Expands compressed data to one exact string, and a compressed file to the original file.</summary>
[Cmdlet(VerbsData.Expand, "Text", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(string), typeof(FileInfo), typeof(byte[]))]
public sealed class ExpandTextCommand : CompressedInputCmdlet
{
    private Destinations _destinations = null!;
    private RecordExpander _records = null!;
    private Func<string, bool>? _wantsEntry;

    /// <summary>The file to write, or an existing folder.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? DestinationPath { get; set; }

    /// <summary>The entries of a zip to expand, with wildcards; all by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    /// <summary>Emits one byte array and writes no file.</summary>
    [Parameter]
    public SwitchParameter AsBytes { get; set; }

    /// <summary>Takes each byte array or Base64 string as one record from Compress-Text -PerRecord.</summary>
    [Parameter]
    public SwitchParameter PerRecord { get; set; }

    /// <summary>Reads records that version 1.0 packed with ContextMixing on Arm64. A .tcz needs no such word.</summary>
    [Parameter]
    public SwitchParameter WrittenOnArm64 { get; set; }

    /// <summary>The most bytes that one item may expand to. In memory the default is 512 MB; a file has none.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long? MaxBytes { get; set; }

    /// <summary>Recovers what can be read from damaged data, and warns of what is missing.</summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Deletes each compressed file once its output is known to be whole.</summary>
    [Parameter]
    public SwitchParameter RemoveSource { get; set; }

    private protected override bool JoinsLines => !PerRecord;

    private long MemoryLimit => MaxBytes ?? TextCompressor.DefaultMaxBytes;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(
            (AsBytes || PerRecord) && (DestinationPath is not null || RemoveSource),
            "-AsBytes and -PerRecord write no file, so they do not go with -DestinationPath or -RemoveSource.");
        Refuse(Salvage && (RemoveSource || PerRecord), "-Salvage does not go with -RemoveSource or -PerRecord.");
        _destinations = new(this, DestinationPath, Force)
        {
            TableFile = Tables?.FilePath,
            AdviceWhenTaken = RemoveSource ? "Move it away, or choose another -DestinationPath." : null,
        };
        _wantsEntry = EntryArgument.Parse(Entry);
        _records = NewRecordExpander(WrittenOnArm64);
    }

    private protected override void OnInput(CompressedInput input)
    {
        if (input.Result?.IsRecord ?? PerRecord)
        {
            ExpandRecord(input);
            return;
        }

        SourceFile? file = input.Path is null ? null : new(input.Path);
        using Removal? removal = RemoveSource && file is not null ? new(file, Force) : null;
        string? written;
        using (Stream stream = Watch(input.Open(), input.Name))
        using (SourceBuffer source = new(stream))
        {
            StandardFormat format = Salvage ? DetectDamaged(input, source) : Detect(input, source);
            if (format is ZipFormat)
            {
                ExpandEntries(input, file, source);
                return;
            }

            Refuse(
                removal is not null && FormatDetector.IsGuess(format, NamedFormat(input), input.SuggestedFormat),
                $"That it is {format.Name} data is only a guess, so it is not removed. If it is, give -Method {format.Name}.");
            ReaderSettings settings = SettingsFor(input) with { MaxBytes = LimitFor(file) };
            written = Deliver(
                input,
                file,
                TargetFor(file, () => OriginalName(input.Path!)),
                () => Salvage && format is TczFormat
                    ? new TczSalvager(source, settings)
                    : Lenient(format.CreateReader(source, settings), settings),
                output =>
                {
                    removal?.Verify(stream, compressed => ReadsBack(output, format, compressed, settings));
                    Place(output, removal);
                });
        }

        if (removal?.Obstacle is { } obstacle)
        {
            Report(input.Name, obstacle);
        }

        if (written is not null)
        {
            WriteObject(this.Item(written));
        }
    }

    private protected override void Release() => _records?.Dispose();

    private static string OriginalName(string path)
    {
        string name = System.IO.Path.GetFileName(path), stem = System.IO.Path.GetFileNameWithoutExtension(path);
        return System.IO.Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".TGZ" or ".TXZ" or ".TBZ2" or ".TZST" => stem + ".tar",
            _ => FormatCatalog.ForPath(path) is not null && stem.Length > 0 ? stem : name + ".out",
        };
    }

    private static bool ReadsBack(OutputFile output, StandardFormat format, Stream compressed, ReaderSettings settings)
    {
        output.Stream.RewindOnDisk();
        using SourceBuffer source = new(compressed);
        using FormatReader reader = format.CreateReader(
            source,
            settings with { Warn = _ => throw Failure.Corrupt("other bytes follow its end and would be lost, so it was kept") });
        return reader.Matches(output.Stream);
    }

    /// <summary>A .tcz that has lost its start still has its later blocks.</summary>
    private StandardFormat DetectDamaged(CompressedInput input, SourceBuffer source)
    {
        try
        {
            return Detect(input, source);
        }
        catch (CompressionException) when (TczSalvager.FindsSignature(source))
        {
            return FormatCatalog.Tcz;
        }
    }

    private FormatReader Lenient(FormatReader reader, ReaderSettings settings) =>
        Salvage ? new ReadableStart(reader, settings.Warn) : reader;

    private bool StaysInMemory(SourceFile? file) => AsBytes || (file is null && DestinationPath is null);

    private long LimitFor(SourceFile? file) => StaysInMemory(file) ? MemoryLimit : MaxBytes ?? long.MaxValue;

    /// <summary>The file to write; null where the output stays in memory.</summary>
    private string? TargetFor(SourceFile? file, Func<string> name) =>
        StaysInMemory(file) ? null
        : file is not null ? _destinations.For(file.Path, _destinations.File is null ? name() : "")
        : _destinations.ForNameless();

    /// <summary>Emits the content where there is no target. Else it writes that file, and returns its path if it did.</summary>
    private string? Deliver(
        CompressedInput input, SourceFile? file, string? target, Func<FormatReader> open, Action<OutputFile> place)
    {
        if (target is null)
        {
            using FormatReader reader = open();
            WriteObject(
                AsBytes
                    ? reader.ReadAll(MemoryLimit)
                    : ExactText.ReadAll(reader, MemoryLimit, input.Result?.Encoding, GivenEncoding?.CodePage),
                enumerateCollection: false);
            return null;
        }

        if (!ShouldProcess(input.Name, $"Expand to '{target}'{(RemoveSource ? " and remove" : "")}"))
        {
            return null;
        }

        if (_destinations.File is null)
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(target)!);
        }

        using OutputFile output = new(target, file);
        using (FormatReader reader = open())
        {
            reader.CopyTo(output.Stream, MaxBytes ?? long.MaxValue, Cancellation);
        }

        place(output);
        return target;
    }

    private void Place(OutputFile output, Removal? removal)
    {
        if (removal is not null && Force)
        {
            output.Stream.Position = 0;
            Contents.WarnOfLoss(this, output, old => Contents.AreEqual(old, output.Stream));
        }

        output.CarryTimeOver(WriteWarning);
        _destinations.Commit(output, removal);
    }

    private void ExpandEntries(CompressedInput input, SourceFile? file, SourceBuffer source)
    {
        Refuse(RemoveSource, "A zip holds more than its files' bytes, so -RemoveSource does not remove one.");
        List<ZipEntry> entries = [];
        bool isListed = Attempt(input.Name, () => entries.AddRange(
            ZipDirectory.Entries(source, SettingsFor(input)).Where(entry => _wantsEntry?.Invoke(entry.Name) ?? true)));
        Refuse(isListed && entries.Count == 0 && Entry is not null, "None of its entries matches -Entry.");
        Refuse(
            entries.Count > 1 && _destinations.File is not null,
            $"It has {entries.Count} entries. Pick one with -Entry, or give an existing folder as -DestinationPath.");

        // Each entry is held to its declared length, so their sum is what the archive can expand to.
        long limit = LimitFor(file);
        if (entries.Sum(entry => (decimal)entry.Length) > limit)
        {
            throw Failure.ExpandsPast(limit);
        }

        foreach (ZipEntry entry in entries)
        {
            CompressedInput part = input with { Name = $"{input.Name}:{entry.Name}" };
            ReaderSettings settings = SettingsFor(part);
            Attempt(part.Name, () =>
            {
                string? target = TargetFor(file, () => EntryPath.Relative(entry.Name));
                FormatReader Open() => Lenient(entry.CreateReader(source, settings), settings);
                if (Deliver(part, file, target, Open, output => Place(output, removal: null)) is { } written)
                {
                    WriteObject(this.Item(written));
                }
            });
        }
    }

    private void ExpandRecord(CompressedInput input)
    {
        Refuse(
            input.Bytes is null || DestinationPath is not null,
            "Records are piped in and come out as strings or bytes, with no file.");
        ReadOnlySpan<byte> record = _records.Expand(input.Bytes!, input.Result, MemoryLimit);

        // A record is too short to sniff, and never has a byte order mark.
        RecordedEncoding encoding = input.Result?.Encoding ?? new((GivenEncoding ?? EncodingArgument.Default).CodePage);
        WriteObject(
            AsBytes ? record.ToArray() : ExactText.Decode(record, encoding, givenCodePage: null), enumerateCollection: false);
    }
}
