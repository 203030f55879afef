using TextCompression.Binding;
using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Compares methods on an input.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "Compression", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(CompressionMeasurement))]
public sealed class MeasureCompressionCommand : InspectingCmdlet
{
    private WriterSettings[] _candidates = [];
    private InspectedItems _items = null!;

    /// <summary>The methods or chains to compare; by default, all.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string[]? Method { get; set; }

    /// <summary>Compresses each string or line by itself, training on one half of them.</summary>
    [Parameter]
    public SwitchParameter PerRecord { get; set; }

    private bool ComparesAll => Method is null && CodeTable is null;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        TableArgument? tables = TableArgument.Parse(CodeTable, this);
        MethodChain[] chains =
            [.. (Method ?? tables?.MethodNames ?? MethodCatalog.All.Select(method => method.Name)).Select(MethodChain.Parse)];
        if (tables is not null && !chains.Any(chain => tables.Find(chain) is not null))
        {
            throw tables.Mismatch(string.Join(", ", chains.Select(chain => chain.Name)));
        }

        foreach (string name in GivenOptions.Select(option => option.Key))
        {
            Refuse(
                Array.TrueForAll(chains, chain => chain.OptionsNamed(name).Length == 0),
                $"No method here has an option '{name}'. "
                + string.Join(
                    " ",
                    chains.Where(chain => Method is not null || chain.Options.Any()).Select(chain => chain.DescribeOptions())));
        }

        // Speeds compare fairly on one thread, so more are used only when they are asked for.
        _candidates =
        [
            .. chains.SelectMany(
                chain => OptionSweep.For(chain, GivenOptions),
                (chain, options) =>
                    BindSettings(chain, tables?.Find(chain), options) with { Threads = ThrottleLimit > 0 ? Threads : 1 }),
        ];
        _items = Hold(new InspectedItems(this, Measure, PerRecord ? SampleRecords : null));
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private SamplingSink SampleRecords(bool isText)
    {
        RecordSample sample = NewRecordSample();
        return new(sample, TextEncoding.CodePage, () => MeasureRecords(InspectedItems.NameOfPiped(isText), sample));
    }

    private void Measure(string source, Stream input, RecordedEncoding? encoding)
    {
        if (PerRecord)
        {
            RecordSample sample = NewRecordSample();
            sample.AddLines(input);
            MeasureRecords(source, sample);
            return;
        }

        bool isSample = ComparesAll && input.Length > InputSample.MaxBytes;
        Stream measured = isSample ? new MemoryStream(InputSample.Take(input), writable: false) : input;
        MeasureEach(source, settings => Measurer.Measure(source, measured, settings with { Encoding = encoding }, isSample));
    }

    private RecordSample NewRecordSample() => new(ComparesAll ? InputSample.MaxBytes : 2 * RecordSample.TrainingBytes);

    private void MeasureRecords(string source, RecordSample sample)
    {
        Refuse(
            CodeTable is null && sample.Count < 2,
            "-PerRecord trains on half of the records and measures on the rest, so it needs at least two.");
        MeasureEach(source, settings => Measurer.MeasureRecords(source, sample, settings, hasGivenTable: CodeTable is not null));
    }

    private void MeasureEach(string source, Func<WriterSettings, CompressionMeasurement> measure)
    {
        using ProgressBar bar = new(this, source);
        for (int index = 0; index < _candidates.Length; index++)
        {
            bar.Report(index, _candidates.Length);
            WriterSettings settings = _candidates[index];
            Attempt($"{source} with {settings.Chain.Name}", () => WriteObject(measure(settings)));
        }
    }
}
