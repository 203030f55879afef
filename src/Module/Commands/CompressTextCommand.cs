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
    private Destinations _destinations = null!;
    private TableArgument? _tables;
    private bool _hasWarnedOfTable;
    private Appender? _appender;
    private RecordCompressor? _records;
    private long _recordNumber;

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

        _tables = TableArgument.Parse(CodeTable, this);
        _destinations = new(this, DestinationPath, Force && !Timestamp, Append)
        {
            TableFile = _tables?.FilePath,
            AdviceWhenTaken = RemoveSource ? "Use -Timestamp to give each output its own name, or -Append to add to it." : null,
        };
        StandardFormat? byName = _destinations.File is null ? null : FormatCatalog.ForPath(_destinations.File);
        Refuse(
            Method is null && byName is not (null or WritableFormat), $"{byName?.Name} is only read. Write a .tcz, .gz or .zst.");
        string? method = Method ?? (byName == FormatCatalog.Tcz ? null : byName?.Name);
        _settings = BindSettings(method is null ? null : MethodChain.Parse(method), _tables, MethodChain.Default);

        WritableFormat format = FormatCatalog.For(_settings.Chain);
        Refuse(Append && !format.CanJoin, $"-Append adds to a .tcz, .gz or .zst, and {format.Name} data cannot be joined.");
        if (byName is not null && byName != format)
        {
            WriteWarning($"{_settings.Chain.Name} writes {format.Extension} data, not what the name '{DestinationPath}' says.");
        }

        _appender = Append ? new(_settings) : null;
        _records = PerRecord ? new(_settings, TextEncoding.CodePage) : null;
    }

    private protected override void OnFile(string path, ResultArgument? result)
    {
        Refuse(PerRecord, "-PerRecord takes strings. Pipe the file's lines from Get-Content.");
        string name = System.IO.Path.GetFileName(path) + FormatCatalog.For(_settings.Chain).Extension;
        SourceFile source = new(path);
        IEnumerable<string>? stampedNames = Timestamp ? _destinations.StampedFor(source, name) : null;
        string? target = StaysInMemory ? null : stampedNames?.First() ?? _destinations.For(path, name);
        string action = $"{(Append ? "Append" : "Compress")} to '{target}'{(RemoveSource ? " and remove" : "")}";
        if (target is not null && !ShouldProcess(path, action))
        {
            return;
        }

        // Taken anew, since the question may have been open for long.
        source = new(path);
        using Removal? removal = RemoveSource ? BeginRemoval(source) : null;
        CompressionResult compressed = CompressFile(source, target, stampedNames, removal);
        if (removal?.Obstacle is { } obstacle)
        {
            Report(path, obstacle);
        }

        Emit(compressed);
    }

    private protected override IPipedSink? OpenSink(bool isText)
    {
        string? target = DestinationPath is null ? null : _destinations.ForNameless();
        Refuse(Append && target is null, "-Append needs a -DestinationPath to add it to.");
        Refuse(RemoveSource, "It is not a file, so -RemoveSource has nothing to remove. Give files by -Path or Get-ChildItem.");
        Refuse(Timestamp, "It is not a file, so -Timestamp has no time to take. Give files by -Path or Get-ChildItem.");
        if (target is not null && !ShouldProcess(target, Append ? "Append compressed input" : "Write compressed input"))
        {
            return null;
        }

        RecordedEncoding? encoding = !isText ? null
            : _appender?.EncodingFor(target!, GivenEncoding?.CodePage) ?? TextEncoding.Recorded(target is not null);
        TextJoiner? joiner = encoding is { } text ? new(text, inFile: target is not null, NoNewline) : null;
        return new CompressingSink(
            new(_settings with { Encoding = encoding }, target is null ? null : new(target, source: null)),
            joiner,
            compression => Emit(compression.Commit(output => Place(output, encoding?.CodePage))));
    }

    private protected override void OnText(string text)
    {
        if (_records is null)
        {
            base.OnText(text);
        }
        else
        {
            EmitRecord(text);
        }
    }

    private protected override void OnBytes(byte[] bytes)
    {
        if (_records is null)
        {
            base.OnBytes(bytes);
        }
        else
        {
            EmitRecord(bytes);
        }
    }

    private protected override void Release()
    {
        base.Release();
        _records?.Dispose();
    }

    private Removal BeginRemoval(SourceFile source)
    {
        Refuse(
            _tables?.FilePath is { } table && Platform.Current.IsSameFile(table, source.Path),
            "It is the code table, without which nothing that it packs would open, so it is not removed.");
        if (_tables is { IsOnlyInMemory: true } && !_hasWarnedOfTable)
        {
            _hasWarnedOfTable = true;
            WriteWarning(
                $"The code table {_tables.Name} is in no file that this command knows of, and the output opens only with it. "
                + "Save it before the session ends: [IO.File]::WriteAllBytes($path, $table.Bytes).");
        }

        return new(source, Force);
    }

    private CompressionResult CompressFile(SourceFile source, string? target, IEnumerable<string>? otherNames, Removal? removal)
    {
        using Stream input = Watch(Platform.Current.OpenRead(source.Path), source.Path);
        using Compression compression = new(
            _settings with { ExpectedLength = input.CanSeek ? input.Length : null }, target is null ? null : new(target, source));
        compression.WriteAll(input);
        removal?.Verify(input, compression.ReadsBackAs);
        return compression.Commit(output =>
        {
            if (RemoveSource && Force && !Append && !Timestamp)
            {
                input.Position = 0;
                Contents.WarnOfLoss(this, output, old => Contents.ExpandsTo(old, null, ReaderSettings.For(_settings), input));
            }

            return Place(output, codePage: null, otherNames, removal);
        });
    }

    private string Place(OutputFile output, int? codePage, IEnumerable<string>? otherNames = null, Removal? removal = null)
    {
        if (_appender is null || !File.Exists(output.Path))
        {
            output.CarryTimeOver(WriteWarning);
        }

        if (_appender is null)
        {
            return _destinations.Commit(output, removal, otherNames);
        }

        _appender.Commit(output, codePage, removal);
        return output.Path;
    }

    private void EmitRecord(object record)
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
