namespace TextCompression.Report;

/// <summary>
/// The costliest templates of one log, with a bar for each one's share of the text and of the compressed size. It is a table,
/// since a template may be a thousand characters long and must wrap.
/// </summary>
internal static class TemplateChart
{
    private const int MaxShown = 15;
    private const string OriginalColour = "#9aa5b1";

    public static void Add(Markup page, string name, IEnumerable<TemplateRow> templates)
    {
        TemplateRow[] rows = [.. templates.OrderByDescending(row => row.CompressedBytes)];
        page.Add($"<figure><figcaption><b>{name}</b> <span>{rows.Length:N0} {(rows.Length == 1 ? "template" : "templates")}");
        page.Add($"in {rows.Sum(row => row.Count):N0} lines and {rows.Sum(row => row.OriginalBytes):N0} bytes,");
        page.Add($"about {rows.Sum(row => row.CompressedBytes):N0} compressed</span></figcaption>");
        page.Add($"<table><thead><tr><th>Template</th><th>Lines</th><th>Share of the text</th>");
        page.Add($"<th>Share of the compressed size</th></tr></thead><tbody>");
        List<Line> lines = [.. rows.Take(MaxShown).Select(row => Line.Of(row.Symbol, [row], rows))];
        if (rows.Length > MaxShown)
        {
            lines.Add(Line.Of($"… and {rows.Length - MaxShown} more", [.. rows.Skip(MaxShown)], rows));
        }

        double longest = lines.Max(line => Math.Max(line.OriginalShare, line.CompressedShare));
        foreach (Line line in lines)
        {
            page.Add($"<tr><th>{(line.Label.Length > 0 ? line.Label : "(an empty line)")}</th><td>{line.Count:N0}</td>");
            AddBar(page, line.OriginalShare, longest, OriginalColour);
            AddBar(page, line.CompressedShare, longest, Svg.Accent);
            page.Add($"</tr>");
        }

        page.Add($"</tbody></table></figure>");
    }

    private static void AddBar(Markup page, double share, double longest, string colour)
    {
        const double Width = 200, BarWidth = Width - 42;
        double length = share > 0 ? BarWidth * share / longest : 0;
        page.Add($"""<td><svg viewBox="0 0 {Width} 14" font-size="11">""");
        page.Add($"""<rect y="1" width="{length}" height="12" fill="{colour}"/>""");
        Svg.AddNote(page, length + 5, 11, "start", FormattableString.Invariant($"{share:0.0%}"));
        page.Add($"</svg></td>");
    }

    private sealed record Line(string Label, double Count, double OriginalShare, double CompressedShare)
    {
        /// <summary>A row's own shares hold where only some rows were piped in. Else it gets a share of those.</summary>
        public static Line Of(string label, TemplateRow[] rows, TemplateRow[] all) => new(
            label,
            rows.Sum(row => row.Count),
            ShareOf(rows, all, row => row.OriginalShare, row => row.OriginalBytes),
            ShareOf(rows, all, row => row.CompressedShare, row => row.CompressedBytes));

        private static double ShareOf(
            TemplateRow[] rows, TemplateRow[] all, Func<TemplateRow, double?> share, Func<TemplateRow, double> bytes)
        {
            double total = Math.Max(1, all.Sum(bytes));
            return rows.Sum(row => share(row) ?? (bytes(row) / total));
        }
    }
}
