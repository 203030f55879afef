namespace TextCompression.Report;

/// <summary>What the charts share. They carry their own colours, so one that is copied out of the page looks the same.</summary>
internal static class Svg
{
    public const string Ink = "#1f2933";
    public const string Muted = "#66727f";
    public const string Grid = "#e1e6eb";
    public const string Accent = "#1769aa";

    /// <summary>A generous width for one character, since the page has no script to measure text with.</summary>
    public const double CharacterWidth = 6.5;

    public static void Open(Markup svg, double width, double height, string description)
    {
        svg.Add($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" role="img" """);
        svg.Add($"""aria-label="{description}" font-family="system-ui, sans-serif" font-size="11" fill="{Ink}">""");
        svg.Add($"""<rect width="{width}" height="{height}" fill="#fff"/>""");
    }

    /// <summary>Draws a vertical line for each tick, with its value underneath.</summary>
    public static void AddGrid(Markup svg, Axis axis, double top, double bottom)
    {
        foreach (double tick in axis.Ticks)
        {
            svg.Add($"""<path d="M{axis.Place(tick)} {top}V{bottom}" stroke="{Grid}"/>""");
            AddNote(svg, axis.Place(tick), bottom + 15, "middle", Axis.Show(tick));
        }
    }

    public static void AddNote(Markup svg, double x, double y, string anchor, string text) =>
        svg.Add($"""<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{Muted}">{text}</text>""");

    /// <summary>Cuts the middle out of a long label, since the labels of a sweep differ at their ends.</summary>
    public static string Shorten(string label) => label.Length <= 32 ? label : $"{label[..15]}…{label[^16..]}";
}
