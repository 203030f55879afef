using TextCompression.Binding;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Commands;

/// <summary>Shows the coded tokens in input order.</summary>
[Cmdlet(VerbsDiagnostic.Trace, "Compression", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(TraceRow))]
public sealed class TraceCompressionCommand : InspectingCmdlet
{
    private WriterSettings _settings = null!;
    private InspectedItems _items = null!;

    /// <summary>A method, or a chain, whose last method with a trace is followed.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _settings = BindSettings(
            Method is null ? null : MethodChain.Parse(Method),
            TableArgument.Parse(CodeTable, this),
            MethodChain.Parse("Huffman"));
        _settings = _settings with
        {
            Chain = Inspector.ThroughLastTrace(_settings.Chain) ?? throw Failure.InvalidOption(
                $"{_settings.Chain.Name} has no trace. These have: {MethodCatalog.NamesOf(method => method.HasTrace)}."),
        };
        _items = Hold(new InspectedItems(this, Trace));
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void Trace(string source, Stream input, RecordedEncoding? encoding) =>
        Inspector.Trace(
            input,
            _settings with { ExpectedLength = input.Length, Encoding = encoding },
            token => WriteObject(new TraceRow(token)));
}
