namespace TextCompression.Report;

/// <summary>The whole report: one HTML page with no script, which loads nothing.</summary>
internal sealed class ReportPage
{
    private const int MaxOpenTables = 3;

    private readonly Markup _page = new();
    private readonly Comparison _comparison;

    private ReportPage(Comparison comparison) => _comparison = comparison;

    private bool HasManyInputs => _comparison.Inputs.Count > 1;

    public static string Render(IReadOnlyList<ReportRow> rows, IReadOnlyList<TemplateRow> templates, string title)
    {
        ReportPage report = new(new(rows));
        report.AddHead(title);
        if (rows.Count > 0)
        {
            report.AddSummary();
            report.AddMethodCharts();
            report.AddTradeOffs();
            report.AddTables();
        }

        if (templates.Count > 0)
        {
            report.AddTemplates(templates);
        }

        report._page.Add($"</body></html>");
        return report._page.ToString();
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private void AddHead(string title)
    {
        _page.Add($$"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{{title}}</title>
            <style>
            """);
        _page.Add($"{ReportStyle.Rules}");
        foreach (ReportInput input in _comparison.Inputs.Where(_ => HasManyInputs))
        {
            _page.Add($"{ReportStyle.Highlight(input)}");
        }

        _page.Add($"</style></head><body><h1>{title}</h1>");
    }

    private void AddSummary()
    {
        string inputs = HasManyInputs ? Count(_comparison.Inputs.Count, "input") : _comparison.Inputs[0].Name;
        _page.Add($"<p>{Count(_comparison.Contenders.Count, "method")} on {inputs}.");
        if (Comparable().FirstOrDefault() is { } best && best.Typical(row => row.Ratio) is double ratio)
        {
            _page.Add($"<b>{best.Name}</b> gives the smallest output, {100 * ratio:0.0}% of the original.");
        }

        _page.Add($"{(HasManyInputs ? "Sizes and speeds over all inputs are geometric means." : "")}</p>");
        if (_comparison.Contenders.Where(one => one.Failed).Select(one => one.Name).ToArray() is { Length: > 0 } failed)
        {
            _page.Add($"""<p class="failed">These did not give the input back: {string.Join(", ", failed)}.</p>""");
        }
    }

    /// <summary>A method that skipped an input, or lost one, cannot be ranked against the others.</summary>
    private IEnumerable<Contender> Comparable() =>
        _comparison.Contenders.Where(one => !one.Failed && one.Results.Count == _comparison.Inputs.Count);

    private void AddTradeOffs()
    {
        _page.Add($"<h2>Size against speed</h2><p>Blue marks the best trade-offs: no other method is both smaller and faster.");
        _page.Add($"Both scales are logarithmic.");
        _page.Add($"{(Comparable().Count() < _comparison.Contenders.Count ? "Each method shown handled every input." : "")}");
        _page.Add($"""</p><div class="charts speeds">""");
        AddTradeOff("Compressing", row => row.CompressMBps);
        AddTradeOff("Expanding", row => row.ExpandMBps);
        _page.Add($"</div>");
    }

    private void AddTradeOff(string title, Func<ReportRow, double?> speed)
    {
        TradeOff[] points =
        [
            .. Comparable()
                .Select(one => new TradeOff(one.Name, one.Typical(speed) ?? 0, one.Typical(row => row.Ratio) ?? 0))
                .Where(point => point is { Speed: > 0, Ratio: > 0 }),
        ];

        // In a crowd some points find no room for a label, so the caption names the best as well.
        string best = string.Join(", ", TradeOffChart.Best(points).Select(point => point.Name));
        AddFigure(title, $"from smallest to fastest: {best}", points.Length > 0 ? TradeOffChart.Draw(points, title) : null);
    }

    private void AddMethodCharts()
    {
        _page.Add($"<section><h2>By method</h2>");
        if (HasManyInputs)
        {
            _page.Add($"""<p>Point at an input to pick out its marks. The figure on the right is the mean.</p>""");
            _page.Add($"""<ul class="legend">""");
            foreach (ReportInput input in _comparison.Inputs)
            {
                Markup mark = MethodChart.Mark(input, 6, 6);
                _page.Add($"""<li class="i{input.Number}"><svg viewBox="0 0 12 12">{mark}</svg>{input.Name}</li>""");
            }

            _page.Add($"</ul>");
        }

        _page.Add($"""<div class="charts">""");
        AddMethodChart("Output size", "bytes, with tables and framing", row => row.CompressedBytes, HasManyInputs);
        AddMethodChart("Ratio", "compressed over original", row => row.Ratio, HasManyInputs);
        AddMethodChart("Average code length", "bits a symbol, weighted by frequency", row => row.AverageCodeLength, false);
        AddMethodChart("Spread of code lengths", "standard deviation in bits", row => row.CodeLengthStandardDeviation, false);
        _page.Add($"</div></section>");
    }

    private void AddMethodChart(string title, string unit, Func<ReportRow, double?> figure, bool isLogarithmic) =>
        AddFigure(
            title, isLogarithmic ? $"{unit}; logarithmic" : unit, MethodChart.Draw(_comparison, title, figure, isLogarithmic));

    private void AddFigure(string title, string note, Markup? chart)
    {
        _page.Add($"<figure><figcaption><b>{title}</b> <span>{(chart is null ? "no method has this figure" : note)}</span>");
        _page.Add($"</figcaption>{chart}</figure>");
    }

    private void AddTemplates(IEnumerable<TemplateRow> templates)
    {
        _page.Add($"""<section class="templates"><h2>Costliest templates</h2>""");
        _page.Add($"<p>The kinds of line that take most of each log once it is compressed with Columns. Those shares are");
        _page.Add($"estimates. A template repeats words of its log, which may include names.</p>");
        ILookup<string, TemplateRow> logs = templates.ToLookup(row => row.Source);
        bool namesDiffer = logs.Select(log => NameOf(log.Key)).Distinct().Count() == logs.Count;
        foreach (IGrouping<string, TemplateRow> log in logs)
        {
            TemplateChart.Add(_page, namesDiffer ? NameOf(log.Key) : log.Key, log);
        }

        _page.Add($"</section>");

        // The rows may come from another system.
        static string NameOf(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
    }

    private void AddTables()
    {
        _page.Add($"<h2>Figures</h2><p>Code lengths are in bits. The average is weighted by frequency;");
        _page.Add($"the mean and its standard deviation are over distinct symbols.</p>");
        foreach (ReportInput input in _comparison.Inputs)
        {
            FigureTable.Add(_page, input, isOpen: _comparison.Inputs.Count <= MaxOpenTables || input.Number == 0);
        }
    }
}
