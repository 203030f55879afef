namespace TextCompression.Report;

/// <summary>One method's place in the chart of size against speed.</summary>
internal sealed record TradeOff(string Name, double Speed, double Ratio)
{
    public bool Beats(TradeOff other) =>
        Speed >= other.Speed && Ratio <= other.Ratio && (Speed > other.Speed || Ratio < other.Ratio);
}

/// <summary>Size against speed, with a line through the points that no other beats on both counts.</summary>
internal sealed class TradeOffChart
{
    private const double Width = 560, Height = 400, Left = 52, Right = Width - 8, Top = 8, Bottom = Height - 40;
    private const double LineHeight = 12, Gap = 7;

    private readonly Markup _svg = new();
    private readonly Axis _speeds;
    private readonly Axis _ratios;
    private readonly List<Box> _taken;

    private TradeOffChart(IReadOnlyList<TradeOff> points)
    {
        _speeds = Axis.Logarithmic(points.Select(point => point.Speed), Left, Right);
        _ratios = Axis.Logarithmic(points.Select(point => point.Ratio), Bottom, Top);
        _taken = [.. points.Select(point => new Box(X(point) - 4, Y(point) - 4, 8, 8))];
    }

    /// <summary>The points that no other beats, with the smallest output first.</summary>
    public static TradeOff[] Best(IReadOnlyList<TradeOff> points) =>
        [.. points.Where(point => !points.Any(other => other.Beats(point))).OrderBy(point => point.Speed)];

    public static Markup Draw(IReadOnlyList<TradeOff> points, string speedName)
    {
        TradeOff[] best = Best(points);
        TradeOffChart chart = new(points);
        Svg.Open(chart._svg, Width, Height, $"Ratio against {speedName}");
        chart.AddAxes(speedName);
        chart.AddFront(best);

        // The best come first, so that they have the first pick of the room for labels.
        foreach (TradeOff point in best.Concat(points.Except(best)))
        {
            chart.AddPoint(point, best.Contains(point));
        }

        chart._svg.Add($"</svg>");
        return chart._svg;
    }

    private double X(TradeOff point) => _speeds.Place(point.Speed);

    private double Y(TradeOff point) => _ratios.Place(point.Ratio);

    private void AddAxes(string speedName)
    {
        Svg.AddGrid(_svg, _speeds, Top, Bottom);
        foreach (double tick in _ratios.Ticks)
        {
            _svg.Add($"""<path d="M{Left} {_ratios.Place(tick)}H{Right}" stroke="{Svg.Grid}"/>""");
            Svg.AddNote(_svg, Left - 5, _ratios.Place(tick) + 4, "end", Axis.Show(tick));
        }

        Svg.AddNote(_svg, (Left + Right) / 2, Height - 6, "middle", $"{speedName}, MB/s (faster →)");
        _svg.Add($"""<g transform="rotate(-90)">""");
        Svg.AddNote(_svg, -(Top + Bottom) / 2, 11, "middle", "(← smaller) ratio");
        _svg.Add($"</g>");
    }

    private void AddFront(TradeOff[] best)
    {
        Markup corners = new();
        Array.ForEach(best, point => corners.Add($"{X(point)},{Y(point)}"));
        _svg.Add($"""<polyline points="{corners}" fill="none" stroke="{Svg.Accent}" stroke-opacity=".35" stroke-width="2"/>""");
    }

    private void AddPoint(TradeOff point, bool isBest)
    {
        string colour = isBest ? Svg.Accent : Svg.Muted, label = Svg.Shorten(point.Name);
        _svg.Add($"""<g class="{(isBest ? "best" : "beaten")}" fill="{colour}" font-weight="{(isBest ? 600 : 400)}">""");
        _svg.Add($"<title>{point.Name}: ratio {point.Ratio:0.000} at {Axis.Show(point.Speed)} MB/s</title>");
        _svg.Add($"""<circle cx="{X(point)}" cy="{Y(point)}" r="{(isBest ? 4.5 : 3)}"/>""");
        Box[] places = [.. PlacesAround(X(point), Y(point), label.Length * Svg.CharacterWidth * (isBest ? 1.15 : 1))];
        if (Array.Find(places, place => !_taken.Exists(place.Overlaps)) is { } box)
        {
            _taken.Add(box);
            (double x, string anchor) = box.X > X(point) ? (box.X, "start")
                : box.X + box.Width < X(point) ? (box.X + box.Width, "end")
                : (box.X + (box.Width / 2), "middle");
            _svg.Add($"""<text x="{x}" y="{box.Y + LineHeight - 2}" text-anchor="{anchor}" """);
            _svg.Add($"""stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">{label}</text>""");
        }

        _svg.Add($"</g>");
    }

    private static IEnumerable<Box> PlacesAround(double x, double y, double width)
    {
        double right = x + Gap, left = x - Gap - width, centre = Math.Max(Left, Math.Min(x - (width / 2), Width - width));
        double level = y - (LineHeight / 2), below = y + Gap - 2, above = y - Gap + 2 - LineHeight;
        (double X, double Y)[] corners =
        [
            (right, level), (left, level), (centre, below), (centre, above),
            (right, y), (left, y), (right, y - LineHeight), (left, y - LineHeight),
        ];
        return corners.Where(corner => corner.X >= Left && corner.X + width <= Width)
            .Select(corner => new Box(corner.X, corner.Y, width, LineHeight));
    }

    private sealed record Box(double X, double Y, double Width, double Height)
    {
        public bool Overlaps(Box other) =>
            X < other.X + other.Width && other.X < X + Width && Y < other.Y + other.Height && other.Y < Y + Height;
    }
}
