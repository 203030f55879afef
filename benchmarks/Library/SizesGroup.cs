using System.Globalization;
using System.Text;
using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Library;

/// <summary>What Auto makes of each file of the corpus, beside the recorded sizes of the peers and the first release.</summary>
internal sealed class SizesGroup(Session session)
{
    private const string Admin = "admin", Xz = "xz9", Zstd = "zstd19", Release = "release", ReleaseSmallest = "releaseSmallest";
    private const string Optimal = nameof(CompressionLevel.Optimal), Smallest = nameof(CompressionLevel.SmallestSize);

    private static readonly (string Name, double Optimal, double? Smallest)[] Folders =
        [(Admin, 0.50, null), ("logs", 0.45, 0.45), ("tables", 0.33, 0.43), ("prose", 0.83, 0.78)];

    private static readonly CompressionLevel[] Levels =
        [CompressionLevel.Fastest, CompressionLevel.Optimal, CompressionLevel.SmallestSize];

    private static readonly (string Column, string Name)[] Peers =
    [
        (Release, "the first release, Optimal"),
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

    /// <summary>The cells of a table whose first column names a file, as folder/name.</summary>
    private static IEnumerable<(string File, string Column, long Bytes)> ReadSizes(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return from row in rows.Skip(1)
               from cell in rows[0].Zip(row).Skip(1)
               where cell.Second.Length > 0
               select (row[0], cell.First, long.Parse(cell.Second, CultureInfo.InvariantCulture));
    }

    private void MeasureCorpus()
    {
        string[] tables =
        [
            Path.Combine(session.Inputs.Corpus, "peer-sizes.csv"),
            Path.Combine(session.Inputs.Corpus, "admin-sizes.csv"),
            Path.Combine(session.Inputs.Root, "benchmarks", "release-sizes.csv"),
        ];
        var recorded = tables.SelectMany(ReadSizes).ToLookup(cell => cell.File, cell => (cell.Column, cell.Bytes));
        foreach ((string folder, _, _) in Folders)
        {
            _files.AddRange(session.Inputs.Files(folder).AsParallel().AsOrdered().Select(path =>
            {
                byte[] bytes = File.ReadAllBytes(path);
                string name = Path.GetFileName(path);
                FileSizes file = new(folder, name, recorded[$"{folder}/{name}"].ToDictionary());
                foreach (CompressionLevel level in Levels)
                {
                    file.Sizes[$"{level}"] = Size(bytes, level);
                }

                return file;
            }));
        }
    }

    /// <summary>Null where the folder's sizes are not recorded for that peer.</summary>
    private double? Share(string folder, string column) =>
        _files.FindAll(file => file.Folder == folder) is var files && files.TrueForAll(file => file.Sizes.ContainsKey(column))
            ? Session.GeometricMean(files.Select(file => file.Share(column, Xz)))
            : null;

    private void JudgeCorpus()
    {
        foreach ((string folder, double optimalGoal, double? smallestGoal) in Folders)
        {
            session.AtMost($"{Optimal} on {folder}, size", Share(folder, Optimal)!.Value, optimalGoal, "", "share of xz -9");
            if (smallestGoal is double goal)
            {
                session.AtMost($"{Smallest} on {folder}, size", Share(folder, Smallest)!.Value, goal, "", "share of xz -9");
            }
        }

        JudgeWorst(Optimal, Xz, "xz -9", 0.90, file => file.Folder != "prose");
        JudgeWorst(Optimal, Zstd, "zstd -19", 1, file => file.Folder != Admin);
        JudgeWorst(Optimal, Release, "the first release", 1.05, _ => true);
        JudgeWorst(Smallest, ReleaseSmallest, "the first release", 1, _ => true);
        JudgeWorst(Smallest, Optimal, "the default", 1, _ => true);
    }

    private void JudgeWorst(string level, string column, string peer, double goal, Func<FileSizes, bool> counts)
    {
        FileSizes worst = _files.Where(counts).MaxBy(file => file.Share(level, column))!;
        session.Smaller($"{level} against {peer}, worst on {worst.Name}", peer, worst.Sizes[level], worst.Sizes[column], goal);
    }

    private void Tabulate()
    {
        string[] levels = Array.ConvertAll(Levels, level => $"{level}");
        session.Row("FolderSizes", ["Share of xz -9", .. Folders.Select(folder => folder.Name)]);
        foreach ((string column, string name) in levels.Select(level => (level, $"**{level}**")).Concat(Peers))
        {
            session.Row("FolderSizes", [name, .. Folders.Select(folder => $"{Share(folder.Name, column):0.00}")]);
        }

        session.Row("AdminSizes", "Share of xz -9", "Original bytes", Optimal, Smallest, "The first release");
        foreach (FileSizes file in _files.Where(file => file.Folder == Admin).OrderBy(file => file.Share(Optimal, Xz)))
        {
            IEnumerable<string> shares = new[] { Optimal, Smallest, Release }.Select(column => $"{file.Share(column, Xz):0.00}");
            session.Row("AdminSizes", [file.Name, $"{file.Sizes["raw"]:N0}", .. shares]);
        }

        string[] columns = ["raw", "gzip6", Zstd, Xz, "zpaq5", Release, .. levels];
        session.Row("FileSizes", ["Bytes", "Original", "gzip -6", "zstd -19", "xz -9", "zpaq -m5", "First release", .. levels]);
        foreach (FileSizes file in _files)
        {
            string Cell(string column) => file.Sizes.TryGetValue(column, out long bytes) ? $"{bytes:N0}" : "";
            session.Row("FileSizes", [file.Name, .. columns.Select(Cell)]);
        }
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
        /// <summary>Only our own levels have any.</summary>
        public double Share(string column, string peer) => (double)Sizes[column] / Sizes[peer];
    }
}
