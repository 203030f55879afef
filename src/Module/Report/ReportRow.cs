using static TextCompression.Report.PropertyReader;

namespace TextCompression.Report;

/// <summary>
/// One measurement, read by its properties, so that one from remoting, Import-Clixml or Import-Csv counts as much as a live one.
/// </summary>
internal sealed class ReportRow
{
    public ReportRow(PSObject item)
    {
        Method = Text(item, nameof(Method)) ?? throw Missing(nameof(Method));
        OriginalBytes = Number(item, nameof(OriginalBytes)) ?? throw Missing(nameof(OriginalBytes));
        CompressedBytes = Number(item, nameof(CompressedBytes)) ?? throw Missing(nameof(CompressedBytes));
        Source = Text(item, nameof(Source)) ?? Text(item, nameof(CompressedFile.SourcePath)) ?? "(text)";
        Options = Text(item, nameof(Options));
        TableBytes = Number(item, nameof(TableBytes));
        Entropy = Number(item, nameof(Entropy));
        AverageCodeLength = Number(item, nameof(AverageCodeLength));
        MeanCodeLength = Number(item, nameof(MeanCodeLength));
        CodeLengthStandardDeviation = Number(item, nameof(CodeLengthStandardDeviation));
        CompressMBps = Number(item, nameof(CompressMBps));
        ExpandMBps = Number(item, nameof(ExpandMBps));
        RoundTrip = Flag(item, nameof(RoundTrip));
        Sampled = Flag(item, nameof(Sampled)) == true;
    }

    public string Source { get; }

    public string Method { get; }

    public string? Options { get; }

    public double OriginalBytes { get; }

    public double CompressedBytes { get; }

    public double? Ratio => OriginalBytes > 0 ? CompressedBytes / OriginalBytes : null;

    public double? TableBytes { get; }

    public double? Entropy { get; }

    public double? AverageCodeLength { get; }

    public double? MeanCodeLength { get; }

    public double? CodeLengthStandardDeviation { get; }

    public double? CompressMBps { get; }

    public double? ExpandMBps { get; }

    public bool? RoundTrip { get; }

    public bool Sampled { get; }
}
