using TextCompression.Binding;
using TextCompression.Codecs.Formats;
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

    /// <summary>The file to write, or an existing folder.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? DestinationPath { get; set; }

    /// <summary>Emits one byte array and writes no file.</summary>
    [Parameter]
    public SwitchParameter AsBytes { get; set; }

    /// <summary>Takes each byte array or Base64 string as one record from Compress-Text -PerRecord.</summary>
    [Parameter]
    public SwitchParameter PerRecord { get; set; }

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
        _destinations = new(this, DestinationPath, Force);
        _records = new(Method, Tables, Cancellation);
    }

    private protected override void OnInput(CompressedInput input)
    {
        if (input.Result?.IsRecord ?? PerRecord)
        {
            ExpandRecord(input);
            return;
        }

        SourceFile? file = input.Path is null ? null : new(input.Path);
        string? target;
        using (Stream stream = Watch(input.Open(), input.Name))
        using (SourceBuffer source = new(stream))
        {
            StandardFormat format = Salvage ? DetectDamaged(input, source) : Detect(input, source);
            target = AsBytes || (file is null && DestinationPath is null) ? null
                : file is null ? _destinations.ForNameless()
                : _destinations.For(file.Path, OriginalName(file.Path));
            if (target is null)
            {
                using FormatReader reader = Open(format, source, SettingsFor(input));
                Emit(reader, input);
                return;
            }

            if (!ShouldProcess(input.Name, $"Expand to '{target}'{(RemoveSource ? " and remove" : "")}"))
            {
                return;
            }

            using OutputFile output = new(target, file);
            using (FormatReader reader = Open(format, source, SettingsFor(input)))
            {
                reader.CopyTo(output.Stream, MaxBytes ?? long.MaxValue, Cancellation);
            }

            if (RemoveSource)
            {
                file?.EnsureSafeToRemove(stream, compressed => ReadsBack(output, format, compressed, SettingsFor(input)));
            }

            output.Commit(Force);
            _destinations.MarkWritten(target);
        }

        if (RemoveSource)
        {
            Attempt(input.Name, () => file?.RemoveFor(target));
        }

        WriteObject(this.Item(target));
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
        output.Flush();
        using SourceBuffer source = new(compressed);
        using FormatReader reader = format.CreateReader(
            source, settings with { Warn = _ => throw Failure.Corrupt("other bytes follow its end and would be lost, so it was kept") });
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

    private FormatReader Open(StandardFormat format, SourceBuffer source, ReaderSettings settings) =>
        !Salvage ? format.CreateReader(source, settings)
        : format is TczFormat ? new TczSalvager(source, settings)
        : new ReadableStart(format.CreateReader(source, settings), settings.Warn);

    private void Emit(FormatReader reader, CompressedInput input) => WriteObject(
        AsBytes ? reader.ReadAll(MemoryLimit) : ExactText.ReadAll(reader, MemoryLimit, input.Result?.Encoding, GivenEncoding?.CodePage),
        enumerateCollection: false);

    private void ExpandRecord(CompressedInput input)
    {
        Refuse(input.Bytes is null || DestinationPath is not null, "Records are piped in and come out as strings or bytes, with no file.");
        ReadOnlySpan<byte> record = _records.Expand(input.Bytes!, input.Result);
        if (record.Length > MemoryLimit)
        {
            throw Failure.Limit($"It expands to more than {MemoryLimit:N0} bytes. Raise -MaxBytes.");
        }

        // A record is too short to sniff, and never has a byte order mark.
        RecordedEncoding encoding = input.Result?.Encoding ?? new((GivenEncoding ?? EncodingArgument.Default).CodePage);
        WriteObject(AsBytes ? record.ToArray() : ExactText.Decode(record, encoding, givenCodePage: null), enumerateCollection: false);
    }
}
