namespace TextCompression.Report;

/// <summary>
/// One figure with a line for each method: a bar where there is one input, and a mark for each input where there are more,
/// since twenty bars for each of thirty methods could not be read.
/// </summary>
internal static class MethodChart
{
    private const double Width = 560, Right = Width - 44, Top = 4, RowHeight = 17;

    private static readonly string[] Colours =
        [Svg.Accent, "#e8710a", "#2e9147", "#d1343f", "#8957c2", "#8c5a3c", "#de62b0", "#4d5760", "#a3a017", "#12a8b8"];

    private static readonly string[] Shapes =
    [
        "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
        "m0-4.5l4.2 8h-8.4z",
        "m-3.2-3.2h6.4v6.4h-6.4z",
        "m0-4.6l4.6 4.6l-4.6 4.6l-4.6-4.6z",
    ];

    /// <summary>The chart, or null if no method has the figure.</summary>
    public static Markup? Draw(Comparison comparison, string title, Func<ReportRow, double?> figure, bool isLogarithmic)
    {
        Contender[] shown = [.. comparison.Contenders.Where(one => one.Results.Any(result => figure(result.Row) is not null))];
        if (shown.Length == 0)
        {
            return null;
        }

        double[] values = [.. shown.SelectMany(one => one.Results, (_, result) => figure(result.Row)).OfType<double>()];
        double left = 12 + (Svg.CharacterWidth * shown.Max(one => Svg.Shorten(one.Name).Length));
        double bottom = Top + (shown.Length * RowHeight);
        Axis axis = isLogarithmic ? Axis.Logarithmic(values, left, Right) : Axis.FromZero(values.Max(), left, Right);
        Markup svg = new();
        Svg.Open(svg, Width, bottom + 22, title);
        Svg.AddGrid(svg, axis, Top, bottom);
        for (int line = 0; line < shown.Length; line++)
        {
            Contender one = shown[line];
            double y = Top + ((line + 0.5) * RowHeight);
            svg.Add($"""<text x="{left - 8}" y="{y + 4}" text-anchor="end">{Svg.Shorten(one.Name)}""");
            svg.Add($"<title>{one.Name}</title></text>");
            if (comparison.Inputs.Count == 1)
            {
                AddBar(svg, axis, y, figure(one.Results[0].Row) ?? 0);
            }
            else
            {
                svg.Add($"""<path d="M{left} {y}H{Right}" stroke="{Svg.Grid}" stroke-dasharray="1 3"/>""");
                AddMarks(svg, axis, y, one, figure);
                double? mean = isLogarithmic ? one.Typical(figure) : one.Results.Average(result => figure(result.Row));
                Svg.AddNote(svg, Width - 2, y + 4, "end", Axis.Show(mean ?? 0));
            }
        }

        svg.Add($"</svg>");
        return svg;
    }

    public static Markup Mark(ReportInput input, double x, double y)
    {
        Markup mark = new();
        string colour = Colours[input.Number % Colours.Length], shape = Shapes[input.Number / Colours.Length % Shapes.Length];
        mark.Add($"""<path d="M{x} {y}{shape}" fill="{colour}" fill-opacity=".8"/>""");
        return mark;
    }

    private static void AddBar(Markup svg, Axis axis, double y, double value)
    {
        svg.Add($"""<path d="M{axis.Place(0)} {y}H{axis.Place(value)}" stroke="{Svg.Accent}" stroke-width="11"/>""");
        Svg.AddNote(svg, axis.Place(value) + 5, y + 4, "start", Axis.Show(value));
    }

    private static void AddMarks(Markup svg, Axis axis, double y, Contender one, Func<ReportRow, double?> figure)
    {
        foreach ((ReportInput input, ReportRow row) in one.Results)
        {
            if (figure(row) is double value)
            {
                svg.Add($"""<g class="mark i{input.Number}"><title>{one.Name} on {input.Name}: {Axis.Show(value)}</title>""");
                svg.Add($"{Mark(input, axis.Place(value), y)}</g>");
            }
        }
    }
}
