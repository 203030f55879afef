using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Methods;
using TextCompression.Files;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Turns a compressed file into another format, or into a smaller form of its own.</summary>
[Cmdlet(VerbsData.Convert, "CompressedText", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(CompressedFile))]
public sealed class ConvertCompressedTextCommand : OriginalInputCmdlet
{
    private InputSorter _input = null!;
    private bool _hasRefusedData;

    /// <summary>The file to write, or an existing folder.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? DestinationPath { get; set; }

    /// <summary>The method to write with, a chain such as A+B, or Zip.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>A trained table, its file, or a built-in name.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableCompleter))]
    public object? CodeTable { get; set; }

    /// <summary>The code page of entry names that are not marked as Unicode.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? EntryEncoding { get; set; }

    /// <summary>The largest history window that a source may ask for.</summary>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long MaxWindowBytes { get; set; } = ReaderSettings.DefaultMaxWindowBytes;

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Deletes each source once its output is known to hold all of it.</summary>
    [Parameter]
    public SwitchParameter RemoveSource { get; set; }

    // By name and not by content, since a spreadsheet or a program's package is a zip too.
    internal override bool TakesFound(string path) => FormatCatalog.ForPath(path) is not null;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        TableArgument? tables = TableArgument.Parse(CodeTable, this);
        Destinations names = new(this, DestinationPath, Force)
        {
            TableFile = tables?.FilePath,
            AdviceWhenTaken = RemoveSource ? "Choose another -DestinationPath, or use -Force if its content may go." : null,
        };
        (StandardFormat format, WriterSettings writing) = ChooseFormat(names.File, tables);
        ReaderSettings reading = new()
        {
            Threads = Threads,
            Table = tables?.First,
            MaxWindowBytes = MaxWindowBytes,
            EntryEncoding = EntryArgument.ParseEncoding(EntryEncoding),
            Cancellation = Cancellation,
        };
        FileConverter files = new(this, names, format, reading, writing)
        {
            RemovesSource = RemoveSource,
            Force = Force,
            UnsavedTable = new(this, writing.Method.Table is null ? null : tables),
        };
        _input = new(this)
        {
            OnFile = (path, _) => files.Convert(path),
            OnBytes = (_, _) => RefuseData(),
            OnText = _ => RefuseData(),
            Forecast = files.Drafts,
        };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _input.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _input.Finish();

    private (StandardFormat Format, WriterSettings Settings) ChooseFormat(string? destination, TableArgument? tables)
    {
        StandardFormat? byMethod = Method is null ? null : FormatCatalog.Named(Method);
        StandardFormat? byName = destination is null ? null : FormatCatalog.ForPath(destination);
        if ((byMethod as ZipFormat ?? byName as ZipFormat) is { } zip)
        {
            Refuse(Method is not null && byMethod is not (ZipFormat or DeflateFormat), "A zip is written with Deflate only.");
            Refuse(byName is not (null or ZipFormat), $"-Method Zip does not write what the name '{DestinationPath}' says.");
            return (zip, BindSettings(MethodChain.Parse("Deflate"), table: null, GivenOptions));
        }

        Refuse(byMethod is not (null or WritableFormat), $"{byMethod?.Name} is only read. Write a .tcz, .gz, .zst or .zip.");
        string? method = byMethod == FormatCatalog.Tcz ? null : Method ?? DestinationName.MethodFor(destination, appends: false);

        // A table that the method cannot use is there to read the sources.
        MethodChain chain = method is null ? tables?.Imply(null) ?? MethodChain.Default : MethodChain.Parse(method);
        if (DestinationName.Mismatch(destination, chain) is { } warning)
        {
            WriteWarning(warning);
        }

        return (FormatCatalog.For(chain), BindSettings(chain, tables?.Find(chain), GivenOptions));
    }

    private void RefuseData()
    {
        if (!_hasRefusedData)
        {
            _hasRefusedData = true;
            Report("The input", Failure.InvalidOption("It is not a file. Give files by -Path or Get-ChildItem."));
        }
    }
}
