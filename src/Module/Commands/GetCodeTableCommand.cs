using TextCompression.Binding;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Analysis.Messages;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Methods;

namespace TextCompression.Commands;

/// <summary>Shows the code that a method gives each symbol or phrase, or the templates of a log.</summary>
[Cmdlet(VerbsCommon.Get, "CodeTable", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(CodeTableRow), typeof(LogTemplate))]
public sealed class GetCodeTableCommand : InspectingCmdlet
{
    private WriterSettings _settings = null!;
    private InspectedItems _items = null!;

    /// <summary>A method, or a chain, whose last method with a table is shown. Columns shows templates.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>For Columns, the longest line, in bytes of UTF-8.</summary>
    [Parameter]
    [ValidateRange(1, TextSettings.LargestMaxLineBytes)]
    public int MaxLineBytes { get; set; } = TextSettings.DefaultMaxLineBytes;

    /// <summary>For Columns, the largest history window that a Zstandard or xz stream may ask for.</summary>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long MaxWindowBytes { get; set; } = ReaderSettings.DefaultMaxWindowBytes;

    private protected override bool NeedsInput => CodeTable is null || ShowsTemplates;

    private bool ShowsTemplates => Method is not null && MessageTable.IsTableOf(MethodChain.Parse(Method).Single);

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _items = Hold(ShowsTemplates ? ItemsForTemplates() : ItemsForCodes());
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _items.Finish();
        if (!HasInput)
        {
            Emit([.. _settings.Method.Table!.Model.Entries]);
        }
    }

    /// <summary>Here a trained table serves only to read a file that was compressed with it.</summary>
    private InspectedItems ItemsForTemplates()
    {
        _settings = BindSettings(MethodChain.Parse(Method!), TableArgument.Parse(CodeTable, this)?.First, GivenOptions);
        return new(this, ShowTemplatesOf);
    }

    private InspectedItems ItemsForCodes()
    {
        _settings = BindSettings(
            Method is null ? null : MethodChain.Parse(Method),
            TableArgument.Parse(CodeTable, this),
            MethodChain.Parse("Huffman"));
        MethodChain chain = _settings.Chain;
        _settings = _settings with
        {
            Chain = Inspector.ThroughLastTable(chain, _settings.Method.Table) ?? throw Failure.InvalidOption(
                $"{chain.Name} has no code table. " + (Inspector.ThroughLastTrace(chain) is null
                    ? "Nor can Trace-Compression follow it; Measure-Compression shows how it does. "
                        + "For the templates of a log, give -Method Columns."
                    : "Trace-Compression shows the tokens that it codes.")),
        };
        return new(this, ShowTableOf, takesObject: TakeTrainedTable);
    }

    private void ShowTemplatesOf(string source, Stream input, RecordedEncoding? encoding)
    {
        using SourceBuffer data = new(input);
        StandardFormat? format =
            encoding is null ? FormatDetector.DetectOrPlain(data, null, FormatCatalog.ForPath(source)) : null;
        TextSettings settings = new()
        {
            Reader = ReaderSettings.For(_settings) with
            {
                MaxWindowBytes = MaxWindowBytes,
                Warn = message => WriteWarning($"{source}: {message}"),
            },
            Recorded = encoding,
            GivenCodePage = GivenEncoding?.CodePage,
            MaxLineBytes = MaxLineBytes,
        };
        WriteObject(LogTemplate.From(MessageTable.Of(data, format, settings), source), enumerateCollection: true);
    }

    private void ShowTableOf(string source, Stream input, RecordedEncoding? encoding)
    {
        if (input.Length > Limits.BlockBytes)
        {
            WriteWarning($"{source}: The table is for its first {Limits.BlockBytes >> 20} MB.");
        }

        using BinaryReader reader = new(input);
        byte[] block = reader.ReadBytes((int)Math.Min(input.Length, Limits.BlockBytes));
        Emit(Inspector.Table(block, _settings.Chain, _settings.Method));
    }

    private bool TakeTrainedTable(PSObject item)
    {
        bool isTable = item.TypeNames.Any(name => name.EndsWith(typeof(TrainedCodeTable).FullName!, StringComparison.Ordinal));
        if (isTable)
        {
            Attempt(item.ToString(), () => Emit([.. TableArgument.Parse(item, this)!.First.Model.Entries]));
        }

        return isTable;
    }

    private void Emit(List<CodeEntry> entries) => WriteObject(CodeTableRow.From(entries), enumerateCollection: true);
}
