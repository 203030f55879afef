using System.Globalization;
using TextCompression.Binding;

namespace TextCompression.Report;

/// <summary>Reads a result's properties, which remoting, Import-Clixml or Import-Csv may have turned into text.</summary>
internal static class PropertyReader
{
    /// <summary>No real figure lies outside these bounds, and within them the charts' arithmetic stays finite.</summary>
    private const double Smallest = 1e-18, Largest = 1e18;

    public static string? Text(PSObject item, string name) =>
        Convert.ToString(item.Properties[name]?.Value, CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;

    public static bool? Flag(PSObject item, string name) => bool.TryParse(Text(item, name), out bool flag) ? flag : null;

    public static double? Number(PSObject item, string name)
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

    public static ItemException Missing(string name) => NotAMeasurement($"It has no {name}.");

    private static ItemException NotAMeasurement(string cause) => new(
        "InvalidMeasurement",
        ErrorCategory.InvalidData,
        $"{cause} Pipe in what Measure-Compression gives, unformatted, or the rows of Get-CodeTable -Method Columns.");
}
