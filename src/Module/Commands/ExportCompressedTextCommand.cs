using System.Collections;
using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;
using TextCompression.Codecs.Records;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Streams objects to compressed CSV, TSV or JSON lines.</summary>
[Cmdlet(VerbsData.Export, "CompressedText", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCompressedTextCommand : CompressionCmdlet
{
    /// <summary>That of ConvertTo-Json, which keeps an object such as a file from pulling in all that it refers to.</summary>
    private const int DefaultDepth = 2;

    private Destinations _destinations = null!;
    private ExportSettings _settings = null!;
    private ObjectExport? _export;
    private bool _hasBegun;

    /// <summary>The file to write, whose name chooses the format and the compression.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "LP", "DestinationPath")]
    [ValidateNotNullOrEmpty]
    public string Path { get; set; } = "";

    /// <summary>The objects.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    /// <summary>How to write the objects, where the name does not say.</summary>
    [Parameter]
    [ValidateSet(RecordArguments.Csv, RecordArguments.Tsv, RecordArguments.Json, RecordArguments.JsonLines)]
    public string? Format { get; set; }

    /// <summary>What separates the fields of a row.</summary>
    [Parameter]
    [ValidateNotNull]
    public char? Delimiter { get; set; }

    /// <summary>How many levels of objects within objects JSON keeps.</summary>
    [Parameter]
    [ValidateRange(1, 100)]
    public int Depth { get; set; } = DefaultDepth;

    /// <summary>Adds to a .tcz, .gz or .zst, or creates it.</summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    /// <summary>Replaces an existing file. With -Append, leaves empty the columns that the objects lack.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Keeps a cell such as =1+1 text in a spreadsheet.</summary>
    [Parameter]
    public SwitchParameter EscapeFormulas { get; set; }

    /// <summary>The encoding of the text, as a name, a code page or an object.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? Encoding { get; set; }

    /// <summary>How much time to spend on making the output small.</summary>
    [Parameter]
    public CompressionLevel CompressionLevel { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    private protected override void CheckArguments()
    {
        _destinations = new(this, Path, Force, Append);
        string file = _destinations.File ?? throw Failure.InvalidOption($"-Path must name a file, not the folder '{Path}'.");
        string? named = Format ?? RecordArguments.FormatNamedBy(file);
        bool isForRows = Delimiter is not null || EscapeFormulas;
        RecordFormat? format = RecordArguments.FormatOf(named) ?? (isForRows ? RecordFormat.Csv : null);
        Refuse(format == RecordFormat.Json && isForRows, "-Delimiter and -EscapeFormulas do not go with JSON.");
        _settings = new(
            WriterFor(file),
            Encoding is null ? null : EncodingArgument.Parse(Encoding),
            format,
            RecordArguments.DelimiterOf(Delimiter, named))
        {
            EscapesFormulas = EscapeFormulas,
            AllowsMissingColumns = Force,
        };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            Attempt(Path, () => _export = Open());
        }

        Attempt(Path, Take);
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        using (_export)
        {
            Attempt(Path, () => _export?.Finish(_destinations));
        }
    }

    // After one failure the rest is dropped too: a file with a row missing would look whole.
    private protected override void OnFailure(string item, Exception failure)
    {
        _export?.Dispose();
        _export = null;
        base.OnFailure(item, failure);
    }

    private WriterSettings WriterFor(string file)
    {
        MethodChain chain =
            DestinationName.MethodFor(file, Append) is { } method ? MethodChain.Parse(method) : MethodChain.Default;
        WritableFormat written = FormatCatalog.For(chain);
        Refuse(Append && !written.CanJoin, $"-Append adds to a .tcz, .gz or .zst, and {written.Name} data cannot be joined.");
        string? warning = RecordArguments.FormatOfExtension(file) is null
            ? DestinationName.Mismatch(file, chain) ?? DestinationName.NoTar(file)
            : $"'{Path}' will hold .tcz data, which its name does not say. End the name with .tcz or .gz.";
        if (warning is not null)
        {
            WriteWarning(warning);
        }

        return new()
        {
            Chain = chain,
            Threads = Math.Min(ThrottleLimit > 0 ? ThrottleLimit : int.MaxValue, Environment.ProcessorCount),
            Method = new() { Level = CompressionLevel, Options = chain.Bind([]), Cancellation = Cancellation },
        };
    }

    private void Take()
    {
        if (!MyInvocation.ExpectingInput && InputObject?.BaseObject is IList items)
        {
            foreach (object? item in items)
            {
                _export?.Add(item is null ? null : PSObject.AsPSObject(item));
            }
        }
        else
        {
            _export?.Add(InputObject);
        }
    }

    /// <summary>Null where it is declined, as under -WhatIf.</summary>
    private ObjectExport? Open()
    {
        string path = _destinations.ForNameless();
        if (!ShouldProcess(path, Append ? "Append objects" : "Write objects"))
        {
            return null;
        }

        RecordAppender? appender = Append ? new(path, _settings.Writer, _settings.Encoding?.CodePage, _settings.Delimiter) : null;
        ObjectValues values = new(WriteWarning, Depth);
        return Hold(new ObjectExport(path, _settings, values, appender, message => WriteWarning($"{Path}: {message}")));
    }
}
