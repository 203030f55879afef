using System.Globalization;
using System.Text;

namespace TextCompression.Benchmarks.Library;

/// <summary>What Auto makes of each file of the corpus, beside the peers' sizes that the corpus lists.</summary>
internal sealed class SizesGroup(Session session)
{
    private const string Xz = "xz9", Zstd = "zstd19";

    private static readonly (string Name, double Optimal, double Smallest)[] Folders =
        [("logs", 0.62, 0.45), ("tables", 0.68, 0.43), ("prose", 0.84, 0.78)];

    private static readonly CompressionLevel[] Levels =
        [CompressionLevel.Fastest, CompressionLevel.Optimal, CompressionLevel.SmallestSize];

    private static readonly (string Column, string Name)[] Peers =
    [
        ("gzip6", "gzip -6"), ("zstd3", "zstd -3"), (Zstd, "zstd -19"), ("brotli11", "brotli -q 11"), ("bzip2", "bzip2 -9"),
        ("bzip3", "bzip3"), ("ppmd", "PPMd"), ("bsc", "bsc"), ("kanzi9", "kanzi -l 9"), ("zpaq5", "zpaq -m5"),
    ];

    private static readonly int[] RandomLengths = [1, 100, 10_000, 1_000_000, 20_000_000];

    private readonly List<FileSizes> _files = [];

    public static void Run(Session session)
    {
        SizesGroup group = new(session);
        session.Attempt("The corpus", () =>
        {
            group.MeasureCorpus();
            group.JudgeCorpus();
            group.Tabulate();
        });
        session.Attempt("Random bytes", group.MeasureRandom);
        session.Attempt("UTF-16", group.MeasureUtf16);
    }

    private static long Size(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal) =>
        StreamCoder.Ours(Recipe.Parse("Auto", level: level) with { Threads = Environment.ProcessorCount }, bytes).CheckedSize();

    private void MeasureCorpus()
    {
        string[][] rows =
            [.. File.ReadLines(Path.Combine(session.Inputs.Corpus, "peer-sizes.csv")).Select(line => line.Split(','))];
        foreach ((string folder, _, _) in Folders)
        {
            _files.AddRange(session.Inputs.Files(folder).AsParallel().AsOrdered().Select(path =>
            {
                byte[] bytes = File.ReadAllBytes(path);
                string name = Path.GetFileName(path);
                Dictionary<string, long> sizes = rows[0].Zip(rows.Single(row => row[0] == $"{folder}/{name}")).Skip(1)
                    .Where(cell => cell.Second.Length > 0)
                    .ToDictionary(cell => cell.First, cell => long.Parse(cell.Second, CultureInfo.InvariantCulture));
                Array.ForEach(Levels, level => sizes[$"{level}"] = Size(bytes, level));
                return new FileSizes(folder, name, sizes);
            }));
        }
    }

    private double Share(string folder, string column) =>
        Session.GeometricMean(_files.Where(file => file.Folder == folder).Select(file => file.Share(column, Xz)));

    private void JudgeCorpus()
    {
        const string optimal = nameof(CompressionLevel.Optimal), smallest = nameof(CompressionLevel.SmallestSize);
        foreach ((string folder, double optimalGoal, double smallestGoal) in Folders)
        {
            session.AtMost($"{optimal} on {folder}, size", Share(folder, optimal), optimalGoal, "", "share of xz -9");
            session.AtMost($"{smallest} on {folder}, size", Share(folder, smallest), smallestGoal, "", "share of xz -9");
        }

        FileSizes worst = _files.MaxBy(file => file.Share(optimal, Zstd))!;
        session.Smaller($"{optimal} on its worst file, {worst.Name}", "zstd -19", worst.Sizes[optimal], worst.Sizes[Zstd], 1);
    }

    private void Tabulate()
    {
        string[] levels = Array.ConvertAll(Levels, level => $"{level}");
        session.Row("FolderSizes", ["Share of xz -9", .. Folders.Select(folder => folder.Name)]);
        foreach ((string column, string name) in levels.Select(level => (level, $"**{level}**")).Concat(Peers))
        {
            session.Row("FolderSizes", [name, .. Folders.Select(folder => $"{Share(folder.Name, column):0.00}")]);
        }

        string[] columns = ["raw", "gzip6", Zstd, Xz, "zpaq5", .. levels];
        session.Row("FileSizes", ["Bytes", "Original", "gzip -6", "zstd -19", "xz -9", "zpaq -m5", .. levels]);
        _files.ForEach(file => session.Row("FileSizes", [file.Name, .. columns.Select(column => $"{file.Sizes[column]:N0}")]));
    }

    private void MeasureRandom()
    {
        (int length, long growth) = RandomLengths
            .Select(length => (int)Math.Max(1, session.Inputs.Scaled(length)))
            .Select(length => (Length: length, Growth: Size(Inputs.Random(length)) - length))
            .MaxBy(found => found.Growth - (found.Length / 1000.0));
        session.AtMost(
            "Random bytes, growth beyond 0.1%", growth - (length / 1000.0), 16, " bytes", $"worst on a length of {length:N0}");
    }

    private void MeasureUtf16()
    {
        (string name, long wide, long narrow) = session.Inputs.Files("logs")
            .Select(path => (
                Name: Path.GetFileName(path),
                Wide: Size([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(File.ReadAllText(path))]),
                Narrow: Size(File.ReadAllBytes(path))))
            .MaxBy(log => (double)log.Wide / log.Narrow);
        session.Smaller($"The worst log as UTF-16, {name}", "as UTF-8", wide, narrow, 1.05);
    }

    private sealed record FileSizes(string Folder, string Name, Dictionary<string, long> Sizes)
    {
        public double Share(string column, string peer) => (double)Sizes[column] / Sizes[peer];
    }
}
