using System.Text.RegularExpressions;
using TextCompression.Report;

namespace TextCompression.Benchmarks.Harness;

/// <summary>
/// Writes the stored results into the pages, each table between the two comments that name it. A comment may instead pick targets
/// by the starts of their names, as in "bench: Figures of Default on mix; 5 GB".
/// </summary>
internal static partial class Publisher
{
    private static readonly string[] Pages = ["docs/performance.md", "docs/papers.md", "benchmarks/results/README.md"];

    /// <summary>Also sums up the groups that have just run, and says whether all of their work could be done.</summary>
    public static bool Publish(Inputs inputs, string[] justRun)
    {
        GroupResult[] groups =
            [.. Directory.GetFiles(inputs.Results, "*.json").Order(StringComparer.Ordinal).Select(GroupResult.Load)];
        Dictionary<string, IEnumerable<string>> sections = Sections(groups);
        foreach (string page in Pages)
        {
            string text = Marked().Replace(File.ReadAllText(Path.Combine(inputs.Root, page)), section =>
            {
                IEnumerable<string>? lines = section.Groups["picks"] is { Success: true } picks
                    ? Figures(groups, picks.Value.Split("; "))
                    : sections.GetValueOrDefault(section.Groups["name"].Value);
                return lines is null
                    ? section.Value
                    : string.Join('\n', [section.Groups["start"].Value, .. lines, section.Groups["end"].Value]);
            });
            FileInfo written = new(Path.Combine(inputs.PagesRoot, page));
            written.Directory!.Create();
            File.WriteAllText(written.FullName, text);
        }

        if (groups.SelectMany(group => group.Points).ToArray() is { Length: > 0 } points)
        {
            string images = Directory.CreateDirectory(Path.Combine(inputs.PagesRoot, "docs", "images")).FullName;
            File.WriteAllText(Path.Combine(images, "size-speed.svg"), TradeOffChart.Draw(points, "Compressing").ToString());
        }

        GroupResult[] fresh = Array.FindAll(groups, group => justRun.Contains(group.Name));
        Console.WriteLine($"\n{string.Join('\n', Tally(fresh))}\nThe pages are under {inputs.PagesRoot}.");
        return !fresh.SelectMany(group => group.Targets).Any(target => target.Outcome == Outcome.Failed);
    }

    public static string Row(params IEnumerable<string> cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";

    private static Dictionary<string, IEnumerable<string>> Sections(GroupResult[] groups)
    {
        Dictionary<string, IEnumerable<string>> sections = groups
            .SelectMany(group => group.Tables)
            .ToDictionary(table => table.Key, table => WithRule(table.Value));
        foreach (GroupResult group in groups)
        {
            sections[group.Name] = TargetTable(group.Targets);
        }

        Target[] unmet = [.. groups.SelectMany(group => group.Targets).Where(target => target.Outcome != Outcome.Met)];
        sections["Summary"] = [.. Tally(groups), .. unmet.Length > 0 ? TargetTable(unmet).Prepend("") : []];
        sections["Machine"] = groups.GroupBy(
            group => $"{group.Date:yyyy-MM-dd} on {group.Machine}",
            (run, members) => $"- Measured {run}: {string.Join(", ", members.Select(group => group.Name))}.");
        return sections;
    }

    private static IEnumerable<string> Tally(GroupResult[] groups)
    {
        IEnumerable<string> counts = groups.SelectMany(group => group.Targets).OrderBy(target => target.Outcome)
            .CountBy(target => target.Verdict).Select(count => $"{count.Value} {count.Key}");
        yield return $"Targets: {string.Join(", ", counts.DefaultIfEmpty("none"))}.";
        if (groups.SelectMany(group => group.Missing).Distinct().ToArray() is { Length: > 0 } missing)
        {
            yield return $"Not found: {string.Join(", ", missing)}.";
        }
    }

    private static IEnumerable<string> TargetTable(IEnumerable<Target> targets) => WithRule(
    [
        Row("Work", "Measured", "Figure", "Target", "Result"),
        .. targets.Select(target => Row(
            target.Work, target.Detail, target.Figure, target.Goal,
            target.Outcome == Outcome.Met ? "met" : $"**{target.Verdict}**")),
    ]);

    private static IEnumerable<string> Figures(GroupResult[] groups, string[] starts) => WithRule(
    [
        Row("Work", "Measured", "Figure"),
        .. from start in starts
           from target in groups.SelectMany(result => result.Targets)
           where target.Work.StartsWith(start, StringComparison.Ordinal)
           select Row(target.Work, target.Detail, target.Figure),
    ]);

    private static IEnumerable<string> WithRule(List<string> rows) =>
        [rows[0], Row(rows[0].Split(" | ").Select(_ => "---")), .. rows.Skip(1)];

    [GeneratedRegex(@"(?s)(?<start><!-- bench: (?<name>\w+)( of (?<picks>[^>]+))? -->).*?(?<end><!-- end -->)")]
    private static partial Regex Marked();
}
