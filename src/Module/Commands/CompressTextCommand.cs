using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Compresses text to a result object, and a file to a compressed file.</summary>
[Cmdlet(VerbsData.Compress, "Text", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(CompressedFile), typeof(CompressedData), typeof(CompressedRecord), typeof(string), typeof(byte[]))]
public sealed class CompressTextCommand : OriginalInputCmdlet
{
    private WriterSettings _settings = null!;
    private CompressedDestinations _destinations = null!;
    private FileCompressor _files = null!;
    private PipedItem _piped = null!;
    private RecordCompressor? _records;
    private InputSorter _input = null!;
    private long _recordNumber;
    private bool _hasWarnedOfObjects;

    /// <summary>The file to write, or an existing folder.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? DestinationPath { get; set; }

    /// <summary>A method, or a chain such as A+B.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>A trained table, its file, or a built-in name.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableCompleter))]
    public object? CodeTable { get; set; }

    /// <summary>Emits one Base64 string and writes no file.</summary>
    [Parameter]
    public SwitchParameter AsBase64 { get; set; }

    /// <summary>Emits one byte array and writes no file.</summary>
    [Parameter]
    public SwitchParameter AsBytes { get; set; }

    /// <summary>Compresses each string by itself, with no frame.</summary>
    [Parameter]
    public SwitchParameter PerRecord { get; set; }

    /// <summary>Puts no newline between or after strings.</summary>
    [Parameter]
    public SwitchParameter NoNewline { get; set; }

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Adds to a .tcz, .gz or .zst, or creates it.</summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    /// <summary>Puts the source's last write time into the output's name, and a counter where that is taken.</summary>
    [Parameter]
    public SwitchParameter Timestamp { get; set; }

    /// <summary>Deletes each source once its output is known to be whole.</summary>
    [Parameter]
    public SwitchParameter RemoveSource { get; set; }

    private bool StaysInMemory => AsBase64 || AsBytes || PerRecord;

    internal override bool TakesFound(string path)
    {
        StandardFormat? format = FileCompressor.FormatOf(path, FileEnds.Start(path));
        if (format is not null)
        {
            WriteVerbose($"{path}: It is {format.Name} data already, so -Recurse passes over it.");
        }

        return format is null;
    }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(AsBase64 && AsBytes, "Give -AsBase64 or -AsBytes, not both.");
        Refuse(
            StaysInMemory && (DestinationPath is not null || Append || RemoveSource),
            "-AsBase64, -AsBytes and -PerRecord write no file, so they take no -DestinationPath, -Append or -RemoveSource.");
        Refuse(
            Timestamp && (Append || StaysInMemory),
            "-Timestamp names a new file, so it does not go with -Append, -AsBase64, -AsBytes or -PerRecord.");

        TableArgument? tables = TableArgument.Parse(CodeTable, this);
        Destinations names = new(this, DestinationPath, Force && !Timestamp, Append)
        {
            TableFile = tables?.FilePath,
            AdviceWhenTaken = RemoveSource ? "Use -Timestamp to give each output its own name, or -Append to add to it." : null,
        };
        _settings = ChooseMethod(names.File, tables);
        _destinations = new(this, names, _settings, Append, Timestamp) { WarnsOfOpenLine = !NoNewline };
        _files = new(this, _settings, StaysInMemory ? null : _destinations)
        {
            RemovesSource = RemoveSource,
            Force = Force,
            Tables = tables,
        };
        _piped = Hold(new PipedItem(this, OpenSink));
        _records = PerRecord ? Hold(new RecordCompressor(_settings, TextEncoding.CodePage)) : null;
        _input = new(this)
        {
            OnFile = (path, _) => CompressFile(path),
            OnBytes = PerRecord ? (bytes, _) => CompressRecord(bytes) : (bytes, _) => _piped.Add(bytes),
            OnText = PerRecord ? CompressRecord : _piped.Add,
            TakesObject = WarnOfObject,
            Forecast = StaysInMemory ? null : _files.Drafts,
        };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _input.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _input.Finish();
        _piped.Finish();
    }

    private WriterSettings ChooseMethod(string? destination, TableArgument? tables)
    {
        string? method = Method ?? DestinationName.MethodFor(destination, Append);
        WriterSettings settings = BindSettings(method is null ? null : MethodChain.Parse(method), tables, MethodChain.Default);

        WritableFormat format = FormatCatalog.For(settings.Chain);
        Refuse(Append && !format.CanJoin, $"-Append adds to a .tcz, .gz or .zst, and {format.Name} data cannot be joined.");
        if (DestinationName.Mismatch(destination, settings.Chain) is { } warning)
        {
            WriteWarning(warning);
        }

        return settings;
    }

    /// <returns>False, since the object counts as its text all the same.</returns>
    private bool WarnOfObject(PSObject item)
    {
        if (!_hasWarnedOfObjects && item.BaseObject is PSCustomObject && item.ToString() is "" or ['@', '{', ..])
        {
            _hasWarnedOfObjects = true;
            WriteWarning(
                "A custom object is stored as text such as @{a=1; b=x}, which cannot be read back as an object. "
                + "Export-CompressedText stores objects, as CSV or JSON lines.");
        }

        return false;
    }

    private void CompressFile(string path)
    {
        Refuse(PerRecord, "-PerRecord takes strings. Pipe the file's lines from Get-Content.");
        if (_files.Compress(path) is { } result)
        {
            Emit(result);
        }
    }

    private CompressingSink? OpenSink(bool isText)
    {
        Target? target = DestinationPath is null ? null : _destinations.ForNameless();
        Refuse(Append && target is null, "-Append needs a -DestinationPath to add it to.");
        Refuse(RemoveSource, "It is not a file, so -RemoveSource has nothing to remove. Give files by -Path or Get-ChildItem.");
        Refuse(Timestamp, "It is not a file, so -Timestamp has no time to take. Give files by -Path or Get-ChildItem.");
        if (isText && DestinationName.NoTar(target?.Path) is { } warning)
        {
            WriteWarning(warning);
        }

        if (target is not null && !ShouldProcess(target.Path, Append ? "Append compressed input" : "Write compressed input"))
        {
            return null;
        }

        RecordedEncoding? encoding = !isText ? null
            : target is null ? TextEncoding.Recorded(inFile: false)
            : _destinations.EncodingAt(target, GivenEncoding?.CodePage) ?? TextEncoding.Recorded(inFile: true);
        TextJoiner? joiner = encoding is { } text ? new(text, inFile: target is not null, NoNewline) : null;
        return new(
            new(_settings with { Encoding = encoding }, target is null ? null : new(target.Path, source: null)),
            joiner,
            compression => Emit(compression.Commit(file => _destinations.Place(file, target!, encoding?.CodePage))));
    }

    private void CompressRecord(object record)
    {
        _recordNumber++;
        try
        {
            Emit(record is string text ? _records!.Compress(text) : _records!.Compress((byte[])record));
        }
        catch (Exception failure) when (IsItemFailure(failure))
        {
            Report($"Record {_recordNumber}", failure);
        }
    }

    private void Emit(CompressionResult result) => WriteObject(
        AsBase64 ? ((CompressedData)result).Base64 : AsBytes ? ((CompressedData)result).Bytes : result,
        enumerateCollection: false);
}
