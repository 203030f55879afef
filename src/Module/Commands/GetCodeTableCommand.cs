using TextCompression.Binding;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Commands;

/// <summary>Shows the code that a method gives each symbol or phrase.</summary>
[Cmdlet(VerbsCommon.Get, "CodeTable", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(CodeTableRow))]
public sealed class GetCodeTableCommand : InspectingCmdlet
{
    private WriterSettings _settings = null!;
    private InspectedItems _items = null!;

    /// <summary>A method, or a chain, whose last method with a table is shown.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    private protected override bool NeedsInput => CodeTable is null;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _settings = BindSettings(
            Method is null ? null : MethodChain.Parse(Method),
            TableArgument.Parse(CodeTable, this),
            MethodChain.Parse("Huffman"));
        MethodChain chain = _settings.Chain;
        _settings = _settings with
        {
            Chain = Inspector.ThroughLastTable(chain, _settings.Method.Table) ?? throw Failure.InvalidOption(
                $"{chain.Name} has no code table. " + (Inspector.ThroughLastTrace(chain) is null
                    ? "Nor can Trace-Compression follow it; Measure-Compression shows how it does."
                    : "Trace-Compression shows the tokens that it codes.")),
        };
        _items = Hold(new InspectedItems(this, ShowTableOf, takesObject: TakeTrainedTable));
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
