using System.Text.RegularExpressions;

namespace TextCompression.Report;

/// <summary>A measured file or text. Its number picks its colour.</summary>
internal sealed record ReportInput(int Number, string Name, IReadOnlyList<ReportRow> Rows);

/// <summary>A method, or one setting of it in a sweep, with its measurement of each input that it was tried on.</summary>
internal sealed record Contender(string Name, IReadOnlyList<(ReportInput Input, ReportRow Row)> Results)
{
    public bool Failed => Results.Any(result => result.Row.RoundTrip == false);

    /// <summary>The geometric mean over the inputs, so that each counts the same whatever its length.</summary>
    public double? Typical(Func<ReportRow, double?> figure)
    {
        double[] values = [.. Results.Select(result => figure(result.Row)).OfType<double>().Where(value => value > 0)];
        return values.Length > 0 ? Math.Exp(values.Average(value => Math.Log(value))) : null;
    }
}

/// <summary>Measurements arranged by input and by method, under the shortest names that tell them apart.</summary>
internal sealed class Comparison
{
    public Comparison(IReadOnlyList<ReportRow> rows)
    {
        // Every piped text has the same source, so the length has to tell them apart.
        IGrouping<(string Source, double), ReportRow>[] groups = [.. rows.GroupBy(row => (row.Source, row.OriginalBytes))];
        string[] names = Numbered(WithoutCommonFolder([.. groups.Select(group => group.Key.Source)]));
        Inputs = [.. groups.Select((group, index) => new ReportInput(index, names[index], [.. group]))];
        Contenders =
        [
            .. Inputs
                .SelectMany(input => input.Rows.GroupBy(row => row.Method), (input, sweep) => (input, Rows: sweep.ToArray()))
                .SelectMany(sweep => NamesInSweep(sweep.Rows).Zip(sweep.Rows, (name, row) => (name, Result: (sweep.input, row))))
                .GroupBy(named => named.name, named => named.Result, (name, results) => new Contender(name, [.. results]))
                .OrderBy(contender => contender.Typical(row => row.Ratio) ?? double.MaxValue),
        ];
    }

    public IReadOnlyList<ReportInput> Inputs { get; }

    /// <summary>The one with the smallest output comes first.</summary>
    public IReadOnlyList<Contender> Contenders { get; }

    /// <summary>
    /// Names the rows of one method on one input by as few of their options as will do. The swept options come first, and those
    /// after them, which the method picked, may differ from input to input.
    /// </summary>
    private static string[] NamesInSweep(ReportRow[] rows)
    {
        string[][] options = Array.ConvertAll(rows, row => row.Options?.Split(["; "], StringSplitOptions.None) ?? []);
        int different = rows.Select(row => row.Options).Distinct().Count();
        return Numbered(Enumerable.Range(0, options.Max(list => list.Length) + 1)
            .Select(count => rows.Select((row, index) => string.Join(" ", [row.Method, .. options[index].Take(count)])).ToArray())
            .FirstOrDefault(names => names.Distinct().Count() == different) ?? Array.ConvertAll(rows, row => row.Method));
    }

    private static string[] Numbered(string[] names)
    {
        Dictionary<string, int> seen = [];
        return Array.ConvertAll(names, name =>
        {
            seen[name] = seen.TryGetValue(name, out int before) ? before + 1 : 1;
            return before > 0 ? $"{name} #{before + 1}" : name;
        });
    }

    /// <summary>The paths may come from another system, so both kinds are known by their look.</summary>
    private static string[] WithoutCommonFolder(string[] sources)
    {
        string[] paths = Array.FindAll(sources, source => Regex.IsMatch(source, @"^(/|\\\\|[A-Za-z]:\\)"));
        string folder = paths.FirstOrDefault() ?? "";
        char separator = folder is ['/', ..] ? '/' : '\\';
        while (folder.Length > 0 && !(folder[^1] == separator && Array.TrueForAll(paths, IsInFolder)))
        {
            folder = folder[..^1];
        }

        return Array.ConvertAll(sources, source => IsInFolder(source) ? source[folder.Length..] : source);

        bool IsInFolder(string path) => path.Length > folder.Length && path.StartsWith(folder, StringComparison.Ordinal);
    }
}
