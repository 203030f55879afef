using System.Buffers;
using static TextCompression.Benchmarks.Papers.PapersGroup;

namespace TextCompression.Benchmarks.Papers;

/// <summary>Tables 5.1 to 5.3 of Chanson and Pang, whose ratio is the share saved.</summary>
internal static class ChansonAndPang
{
    private const string ForText = "ChansonPang GroupASize=5 CaseShift=true";
    private const string ForNumbers = "ChansonPang GroupASize=3 CaseShift=false";

    public static void CompareOnEnglish(Session session)
    {
        byte[] text = session.Inputs.Prose("lcet10");
        Tabulate(
            session,
            "ChansonPangEnglish",
            new("Huffman, walking a tree", () => new TreeHuffman(text), "44.54%", "141.1 s", "22K"),
            new("Huffman", Ours("Huffman", text)),
            new("Hahn, with blank suppression", Ours(Suppressing("FixedPoint"), text), "33.52%", "45.5 s", "12K"),
            new("Hahn, without", Ours("FixedPoint", text)),
            new("ChansonPang", Ours(ForText, text), "31.14%", "31.1 s", "11K"),
            new("ChansonPang, with blank suppression", Ours(Suppressing(ForText), text), "33.80%", "33.4 s", "11K"));
    }

    public static void CompareStandardTables(Session session)
    {
        string[] files = StandIns.SourceFiles(session.Inputs);
        byte[][] sample = [StandIns.Bytes(files.Where((_, index) => index % 2 == 0))];
        byte[] code = StandIns.Bytes(files.Where((_, index) => index % 2 == 1));
        Tabulate(
            session,
            "ChansonPangTables",
            new("Huffman, one pass", Trained("Huffman"), "39.2%", "76.4 s", "19K"),
            new("ChansonPang, one pass", Trained("ChansonPang"), "32.1%", "11.7 s", "11K"),
            new("ChansonPang, two passes", Ours("ChansonPang", code), "33.9%", "14.2 s", "12K"));

        Func<Coder> Trained(string method) => Ours(method, code, Recipe.Train(method, sample));
    }

    public static void CompareFileTypes(Session session)
    {
        const string table = "ChansonPangTypes";
        (string Name, string Published, string Recipe, byte[] Text)[] types =
        [
            ("Integers in blank-padded columns", "64.5%", ForNumbers, StandIns.Integers(width: 7)),
            ("Integers with one blank between", "64.5%", ForNumbers, StandIns.Integers(width: 0)),
            ("Signed reals in scientific notation", "52.3%", ForNumbers, StandIns.Reals()),
            ("Source code", "31.3% (Pascal), 33.9% (Fortran)", ForText, StandIns.Bytes(StandIns.SourceFiles(session.Inputs))),
            ("English", "31.1%", ForText, session.Inputs.Prose("lcet10")),
        ];
        session.Row(table, "Input", "Saved, paper", "ours, with the paper's v", "ours, with the best options", "Huffman");
        foreach ((string name, string published, string recipe, byte[] text) in types)
        {
            string[] recipes = [recipe, "ChansonPang", "Huffman"];
            session.Row(table, [name, published, .. recipes.Select(each => Percent(1 - Ours(each, text)().Ratio()))]);
        }
    }

    private static string Suppressing(string recipe) => $"BlankSuppression+{recipe} Scope=Edges";

    private static Func<Coder> Ours(string recipe, byte[] text, CodeTable? table = null) =>
        () => new BlockCoder(Recipe.Parse(recipe, table), text);

    private static void Tabulate(Session session, string table, params Entry[] entries)
    {
        Coder[] coders = Array.ConvertAll(entries, entry => entry.Make());
        (double[] compress, double[] expand) = Coder.Race(session, coders);
        session.Row(
            table, "Method", "Saved, paper", "ours", "Time, paper", "ours, compress", "ours, expand", "Memory, paper", "ours");
        foreach ((int index, Entry entry) in entries.Index())
        {
            session.Row(
                table, entry.Name, entry.Saved, Percent(1 - coders[index].Ratio()), entry.Time, Session.Time(compress[index]),
                Session.Time(expand[index]), entry.Memory, $"{BytesToCompress(entry) / 1024:N0}K");
        }
    }

    /// <summary>
    /// All that one compression allocates, its output included. The pool is emptied first, since it would hide that.
    /// </summary>
    private static long BytesToCompress(Entry entry)
    {
        for (int size = 16; size <= 16 << 20; size *= 2)
        {
            for (long seen = GC.GetAllocatedBytesForCurrentThread(); seen == GC.GetAllocatedBytesForCurrentThread();)
            {
                _ = ArrayPool<byte>.Shared.Rent(size);
            }
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Coder coder = entry.Make();
        coder.Compress();

        // A coder also makes room to expand into, which is no part of compressing.
        return GC.GetAllocatedBytesForCurrentThread() - before - coder.Original.Length;
    }

    /// <summary>A row, with the published figures where the paper has such a row.</summary>
    private sealed record Entry(string Name, Func<Coder> Make, string Saved = "", string Time = "", string Memory = "");
}
