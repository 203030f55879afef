using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Expands compressed data to one exact string, and a compressed file to the original file.</summary>
[Cmdlet(VerbsData.Expand, "Text", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(string), typeof(FileInfo), typeof(byte[]))]
public sealed class ExpandTextCommand : EntryInputCmdlet
{
    private Expander _expander = null!;
    private RecordExpander _records = null!;
    private CompressedItems _items = null!;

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

    internal override bool TakesFound(string path) => CompressedInput.LooksPacked(path);

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(
            (AsBytes || PerRecord) && (DestinationPath is not null || RemoveSource),
            "-AsBytes and -PerRecord write no file, so they do not go with -DestinationPath or -RemoveSource.");
        Refuse(Salvage && (RemoveSource || PerRecord), "-Salvage does not go with -RemoveSource or -PerRecord.");
        Destinations destinations = new(this, DestinationPath, Force)
        {
            TableFile = Tables?.FilePath,
            AdviceWhenTaken = RemoveSource ? "Move it away, or choose another -DestinationPath." : null,
        };
        _expander = new(this, destinations)
        {
            AsBytes = AsBytes,
            MaxBytes = MaxBytes,
            Salvages = Salvage,
            RemovesSource = RemoveSource,
            Force = Force,
        };
        _records = NewRecordExpander(WrittenOnArm64);
        _items = new(this, Expand, AsBytes || PerRecord ? null : _expander.Drafts) { JoinsLines = !PerRecord };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void Expand(CompressedInput input)
    {
        if (input.Result?.IsRecord ?? PerRecord)
        {
            ExpandRecord(input);
        }
        else
        {
            _expander.Expand(input);
        }
    }

    private void ExpandRecord(CompressedInput input)
    {
        Refuse(
            input.Bytes is null || DestinationPath is not null,
            "Records are piped in and come out as strings or bytes, with no file.");
        ReadOnlySpan<byte> record = _records.Expand(input.Bytes!, input.Result, _expander.MemoryLimit);

        // A record is too short to sniff, and never has a byte order mark.
        RecordedEncoding encoding = input.Result?.Encoding ?? new((GivenEncoding ?? EncodingArgument.Default).CodePage);
        WriteObject(
            AsBytes ? record.ToArray() : ExactText.Decode(record, encoding, givenCodePage: null), enumerateCollection: false);
    }
}
