using System.Globalization;

namespace TextCompression.Report;

/// <summary>The figures themselves: a table for each input, with the smallest output first.</summary>
internal static class FigureTable
{
    private static readonly (string Heading, string Format, Func<ReportRow, double?> Figure)[] Columns =
    [
        ("Bytes", "N0", row => row.CompressedBytes),
        ("Ratio", "0.000", row => row.Ratio),
        ("Saved, %", "0.0", row => 100 * (1 - row.Ratio)),
        ("Table bytes", "N0", row => row.TableBytes),
        ("Average code", "0.00", row => row.AverageCodeLength),
        ("Mean code", "0.00", row => row.MeanCodeLength),
        ("Deviation", "0.00", row => row.CodeLengthStandardDeviation),
        ("Compress, MB/s", "N1", row => row.CompressMBps),
        ("Expand, MB/s", "N1", row => row.ExpandMBps),
    ];

    public static void Add(Markup page, ReportInput input, bool isOpen)
    {
        ReportRow first = input.Rows[0];
        page.Add($"<details{(isOpen || input.Rows.Any(row => row.RoundTrip == false) ? " open" : "")}>");
        page.Add($"<summary><b>{input.Name}</b>");
        page.Add($"<span>{(first.Sampled ? "a sample of " : "")}{first.OriginalBytes:N0} bytes</span>");
        if (first.Entropy is double entropy)
        {
            page.Add($"<span>entropy {entropy:0.00} bits a byte</span>");
        }

        page.Add($"""</summary><div class="scroll"><table><thead><tr><th>Method</th>""");
        Array.ForEach(Columns, column => page.Add($"<th>{column.Heading}</th>"));
        page.Add($"<th>Round trip</th></tr></thead><tbody>");
        foreach (ReportRow row in input.Rows.OrderBy(row => row.CompressedBytes))
        {
            page.Add($"""<tr class="{(row.RoundTrip == false ? "failed" : "")}">""");
            page.Add($"<th>{row.Method} <span>{row.Options}</span></th>");
            foreach ((_, string format, Func<ReportRow, double?> figure) in Columns)
            {
                page.Add($"<td>{figure(row)?.ToString(format, CultureInfo.InvariantCulture)}</td>");
            }

            page.Add($"<td>{row.RoundTrip switch { true => "yes", false => "FAILED", null => "" }}</td></tr>");
        }

        page.Add($"</tbody></table></div></details>");
    }
}
