using static TextCompression.Report.PropertyReader;

namespace TextCompression.Report;

/// <summary>One template of a log. Its example is never read: that is a line of the log, and a report is passed around.</summary>
internal sealed class TemplateRow(PSObject item)
{
    public string Source { get; } = Text(item, nameof(Source)) ?? "(text)";

    public string Symbol { get; } = Text(item, nameof(Symbol)) ?? "";

    public double Count { get; } = Number(item, nameof(Count)) ?? throw Missing(nameof(Count));

    public double OriginalBytes { get; } = Number(item, nameof(OriginalBytes)) ?? throw Missing(nameof(OriginalBytes));

    public double CompressedBytes { get; } = Number(item, nameof(CompressedBytes)) ?? throw Missing(nameof(CompressedBytes));

    public double? OriginalShare { get; } = Number(item, nameof(OriginalShare));

    public double? CompressedShare { get; } = Number(item, nameof(CompressedShare));

    public static bool IsOne(PSObject item) => item.Properties[nameof(Symbol)] is not null && item.Properties["Method"] is null;
}
