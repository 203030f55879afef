namespace TextCompression.Report;

/// <summary>The style sheet. It is escaped like any text, so it does without quotes and child selectors.</summary>
internal static class ReportStyle
{
    public const string Rules = $$"""
        body { max-width: 1200px; margin: 0 auto; padding: 16px 24px 48px; font: 14px/1.45 system-ui, sans-serif }
        body { color: {{Svg.Ink}}; background: #fff; overflow-wrap: anywhere }
        h1 { margin: 8px 0 4px; font-size: 26px }
        h2 { margin: 26px 0 2px; font-size: 18px }
        p { margin: 0 0 10px }
        span { color: {{Svg.Muted}}; font-weight: 400; font-size: 12px; margin-left: 6px }
        .failed, .failed span { color: #b3261e; font-weight: 600 }
        .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(460px, 100%), 1fr)); gap: 16px }
        figure { margin: 0; padding: 10px 12px; border: 1px solid {{Svg.Grid}}; border-radius: 8px; break-inside: avoid }
        .speeds figure { display: flex; flex-direction: column; justify-content: space-between }
        figure svg { display: block; width: 100%; margin-top: 6px }
        .legend { position: sticky; top: 0; display: flex; flex-wrap: wrap; max-height: 20vh; overflow-y: auto }
        .legend { margin: 0 0 6px; padding: 4px 0; background: #fff; list-style: none; font-size: 12px }
        .legend li { padding: 1px 14px 1px 0; cursor: default }
        .legend svg { width: 12px; margin-right: 4px; vertical-align: -1px }
        section:has(li:hover) .mark { opacity: .08 }
        details { border-top: 1px solid {{Svg.Grid}}; padding: 6px 0 }
        summary { cursor: pointer }
        .scroll { overflow-x: auto }
        table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
        th, td { padding: 2px 8px; text-align: right; white-space: nowrap; font-weight: 400 }
        th:first-child { text-align: left }
        thead th { color: {{Svg.Muted}}; font-size: 12px }
        tbody tr:nth-child(odd) { background: #f4f6f8 }
        .templates figure { margin-bottom: 16px; overflow-x: auto }
        .templates tbody th { width: 100%; min-width: 240px; white-space: normal; font: 12px/1.45 ui-monospace, monospace }
        .templates thead th:nth-child(n+3) { text-align: left }
        .templates td svg { width: 200px; margin: 0 }
        """;

    /// <summary>Keeps an input's marks in view while its name in the legend is pointed at.</summary>
    public static string Highlight(ReportInput input) =>
        $"section:has(li.i{input.Number}:hover) .mark.i{input.Number} {{ opacity: 1 }}";
}
