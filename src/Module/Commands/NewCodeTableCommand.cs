using TextCompression.Binding;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Methods;
using TextCompression.Files;

namespace TextCompression.Commands;

/// <summary>Trains one reusable table on all of its input.</summary>
[Cmdlet(VerbsCommon.New, "CodeTable", DefaultParameterSetName = InputObjectSet, SupportsShouldProcess = true)]
[OutputType(typeof(TrainedCodeTable))]
public sealed class NewCodeTableCommand : OriginalInputCmdlet
{
    private readonly RecordSample _sample = new();
    private Method _method = null!;
    private MethodSettings _settings = null!;
    private Destinations _destinations = null!;
    private PipedItem _piped = null!;
    private InputSorter _input = null!;
    private bool _wouldReplaceSource;

    /// <summary>The file to save the table in, or an existing folder.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? DestinationPath { get; set; }

    /// <summary>The method to train.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string Method { get; set; } = "ContextModel";

    /// <summary>Replaces an existing file.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        MethodChain chain = MethodChain.Parse(Method);
        _method = chain.Single is ITrainable and Method trainable ? trainable : throw Failure.InvalidOption(
            $"{chain.Name} cannot be trained. These can: {MethodCatalog.NamesOf(method => method is ITrainable)}.");
        _settings = BindSettings(chain, table: null, GivenOptions).Method;
        _destinations = new(this, DestinationPath, Force);
        _piped = Hold(new PipedItem(this, _ => new SamplingSink(_sample, TextEncoding.CodePage)));
        _input = new(this) { OnFile = (path, _) => Sample(path), OnBytes = (bytes, _) => _piped.Add(bytes), OnText = _piped.Add };
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _input.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _input.Finish();
        _piped.Finish();
        Attempt("The sample", Train);
    }

    private void Sample(string path)
    {
        _wouldReplaceSource |= _destinations.File is { } target && Platform.Current.IsSameFile(path, target);
        using Stream input = Watch(Platform.Current.OpenRead(path), path);
        _sample.AddLines(input);
    }

    private void Train()
    {
        Refuse(_wouldReplaceSource, "-DestinationPath is one of its own files.");
        string? target = _destinations.File is null ? null : _destinations.ForNameless();
        ReadOnlyMemory<byte>[] records = _sample.Records;
        CodeTable table = CodeTable.Train(_method, records, _settings);
        target ??= _destinations.Folder is { } folder
            ? _destinations.Check(
                System.IO.Path.Combine(folder, $"{_method.Name}-{CodeTable.ShowId(table.Id)}.tctable"), source: null)
            : null;
        WriteObject(new TrainedCodeTable(table)
        {
            SampleBytes = records.Sum(record => (long)record.Length),
            Sampled = _sample.IsSampled,
            Path = target is not null && ShouldProcess(target, "Save the code table") ? Save(table, target) : null,
        });
    }

    private string Save(CodeTable table, string path)
    {
        // Everything that is compressed with the table depends on this file, so it goes all the way to the disk.
        using OutputFile output = new(path, source: null);
        output.Stream.Write(table.File, 0, table.File.Length);
        output.Stream.FlushToDisk();
        output.Commit(Force);
        Platform.Current.FlushFolder(System.IO.Path.GetDirectoryName(path)!);
        return path;
    }
}
