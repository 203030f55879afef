using System.Globalization;
using TextCompression.Binding;

namespace TextCompression.Report;

/// <summary>
/// One measurement, read by its properties, so that one from remoting, Import-Clixml or Import-Csv counts as much as a live one.
/// </summary>
internal sealed class ReportRow
{
    /// <summary>No real figure lies outside these bounds, and within them the charts' arithmetic stays finite.</summary>
    private const double Smallest = 1e-18, Largest = 1e18;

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

    private static string? Text(PSObject item, string name) =>
        Convert.ToString(item.Properties[name]?.Value, CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;

    private static bool? Flag(PSObject item, string name) => bool.TryParse(Text(item, name), out bool flag) ? flag : null;

    private static double? Number(PSObject item, string name)
    {
        if (Text(item, name) is not { } text)
        {
            return null;
        }

        // Export-Csv writes the decimal mark of its own culture, which need not be ours, and never groups digits.
        string plain = text.Replace(',', '.').Replace('\u066B', '.').Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && number is 0 or (>= Smallest and <= Largest)
            ? number
            : throw NotAMeasurement($"Its {name} is '{text}', which is not a measured figure.");
    }

    private static ItemException Missing(string name) => NotAMeasurement($"It has no {name}.");

    private static ItemException NotAMeasurement(string cause) =>
        new("InvalidMeasurement", ErrorCategory.InvalidData, $"{cause} Pipe in what Measure-Compression gives, unformatted.");
}
