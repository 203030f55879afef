using System.Globalization;
using System.Text;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>Writes rows as Export-Csv does: every value in quotes, and nothing for null.</summary>
/// <param name="delimiter">What goes between values.</param>
/// <param name="escapesFormulas">Whether an apostrophe goes before what a spreadsheet would take for a formula.</param>
internal sealed class RowWriter(char delimiter, bool escapesFormulas)
{
    public void Write(ReadOnlySpan<string?> values, StringBuilder row)
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (index > 0)
            {
                row.Append(delimiter);
            }

            if (values[index] is { } value)
            {
                row.Append(escapesFormulas && IsFormula(value) ? "\"'" : "\"").Append(value.Replace("\"", "\"\"")).Append('"');
            }
        }
    }

    /// <summary>A number with a sign is harmless, and stays a number. Some spreadsheets know the full-width signs too.</summary>
    private static bool IsFormula(string value) =>
        value is ['\t' or '\r' or '\n', ..]
        || (value.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            && !(char.IsDigit(value[^1]) && double.TryParse(
                value.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _)));
}
