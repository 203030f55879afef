using System.Text;

namespace TextCompression.Benchmarks.Library;

/// <summary>Trained tables: short records against FSST, the built-in English table, and the cost of training.</summary>
internal sealed class RecordsGroup(Session session)
{
    private const string Table = "RecordSizes";

    private readonly RecordFile[] _files = Array.ConvertAll(session.Inputs.Files("records"), path => new RecordFile(path));

    public static void Run(Session session)
    {
        RecordsGroup group = new(session);
        session.Row(Table, ["Compressed over original", .. group._files.Select(file => file.Name)]);
        session.Attempt("FSST", () => group.AddRatios([.. group._files.Select(file => file.Fsst)]));
        session.Attempt("ContextModel", group.MeasureContextModel);
        session.Attempt("Wagner", group.MeasureWagner);
        session.Attempt("ChansonPang with the English table", group.MeasureEnglishTable);
        foreach (string method in Session.TrainableMethods)
        {
            session.Attempt($"Training {method}", () => group.MeasureTraining(method));
        }
    }

    private void MeasureContextModel()
    {
        Coder[] coders = Train("ContextModel", sizeGoal: 0.72, tableGoal: 1024);
        double[][] seconds =
        [
            .. coders.Zip(_files, (coder, file) =>
                session.Race(coder.Compress, coder.Expand, () => RecordCoder.GZipEach(file.Records))),
        ];
        JudgeSpeed("ContextModel, compress", "GZipStream", [.. seconds.Select(times => new[] { times[0], times[2] })], 3);
        JudgeSpeed("ContextModel, expand", "GZipStream compressing", [.. seconds.Select(times => times[1..])], 3);
    }

    private void MeasureWagner()
    {
        Coder[] coders = Train("Wagner", sizeGoal: 0.95, tableGoal: 64);
        double[][] seconds = [.. coders.Zip(_files, (coder, file) => session.Race(coder.Expand, file.Fsst.Expand))];
        JudgeSpeed("Wagner, expand", "FSST", seconds, 0.5);
    }

    private Coder[] Train(string method, double sizeGoal, int tableGoal)
    {
        CodeTable[] tables = Array.ConvertAll(_files, file => Recipe.Train(method, file.Sample));
        Coder[] coders = [.. tables.Zip(_files, (table, file) => RecordCoder.Ours(table, file.Records))];
        AddRatios(coders);
        double share = Session.GeometricMean(coders.Zip(_files, (coder, file) => coder.Ratio() / file.Fsst.Ratio()));
        session.AtMost($"{method}, size", share, sizeGoal, "", "share of FSST");
        session.AtMost($"{method}, table", tables.Max(table => table.File.Length) / 1024.0, tableGoal, " KB", "the largest file");
        return coders;
    }

    private void AddRatios(Coder[] coders) =>
        session.Row(Table, [coders[0].Name, .. coders.Select(coder => $"{coder.Ratio():0.000}")]);

    private void JudgeSpeed(string work, string peer, double[][] seconds, double goal) => session.Faster(
        work,
        peer,
        Session.GeometricMean(_files.Select(file => (double)file.Fsst.Original.Length)),
        [Session.GeometricMean(seconds.Select(times => times[0])), Session.GeometricMean(seconds.Select(times => times[1]))],
        goal);

    private void MeasureEnglishTable()
    {
        const string method = "ChansonPang", work = $"{method} with the English table", peer = "with their own tables";
        byte[][] texts = Array.ConvertAll(Inputs.CanterburyTexts, session.Inputs.Prose);
        CodeTable english = BuiltInTable.Named("English").Single(table => table.MethodName == method).Table;
        Coder[] standard = [.. texts.Select(text => StreamCoder.Ours(Recipe.Parse(method, english), text))];
        Coder[] own = [.. texts.Select(text => StreamCoder.Ours(Recipe.Parse(method), text))];
        session.Smaller($"{work}, size", peer, TotalSize(standard), TotalSize(own), 1.05);
        double[] seconds = session.Race(() => CompressAll(standard), () => CompressAll(own));
        session.Faster($"{work}, compress", peer, texts.Sum(text => text.Length), seconds, 1);

        static long TotalSize(Coder[] coders) => coders.Sum(coder => coder.CheckedSize());

        static void CompressAll(Coder[] coders) => Array.ForEach(coders, coder => coder.Compress());
    }

    private void MeasureTraining(string method)
    {
        RecordFile file = _files.MaxBy(file => file.Fsst.Original.Length)!;
        byte[][] all = [.. file.Sample, .. file.Records];
        byte[][][] tenths = [.. all.Index().GroupBy(line => line.Index % 10, line => line.Item, (_, lines) => lines.ToArray())];
        double[] seconds = session.Race(
            () => Recipe.Train(method, all), () => Array.ForEach(tenths, tenth => Recipe.Train(method, tenth)));
        session.Within($"Training {method} on all of {file.Name}", "on a tenth", [seconds[0], seconds[1] / 10], 12);
    }

    /// <summary>Lines 1, 3, 5… are the sample, and the others are the records to compress.</summary>
    private sealed class RecordFile
    {
        public RecordFile(string path)
        {
            byte[][] lines = [.. File.ReadLines(path, Encoding.Latin1).Select(Encoding.Latin1.GetBytes)];
            Name = Path.GetFileNameWithoutExtension(path);
            Sample = [.. lines.Where((_, index) => index % 2 == 0)];
            Records = [.. lines.Where((_, index) => index % 2 == 1)];
            Fsst = RecordCoder.Fsst(Sample, Records);
        }

        public string Name { get; }

        public byte[][] Sample { get; }

        public byte[][] Records { get; }

        public RecordCoder Fsst { get; }
    }
}
