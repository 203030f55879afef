using static TextCompression.Benchmarks.Papers.PapersGroup;

namespace TextCompression.Benchmarks.Papers;

/// <summary>Paul's comparison of five methods, and the case of error messages that are expanded one by one.</summary>
internal static class Paul
{
    private const int SourceCards = 531, SourceWidth = 72, MessageCount = 46, MessageWidth = 52;

    /// <summary>Paul counts this much for finding each message, compressed or not.</summary>
    private const int PointerBytes = 2;

    public static void CompareMethods(Session session)
    {
        const string table = "PaulMethods";
        (string Recipe, string Source, string Messages, string Seconds)[] published =
        [
            ("Huffman", "54.6%", "48.2%", "28.7 s / 29.2 s"),
            ("CombiningCharacters", "57.6%", "53.9%", "5.6 s / 4.0 s"),
            ("BlankSuppression+FixedPoint Scope=Edges WordBits=39", "39.2%", "54.2%", "14.3 s / 9.8 s"),
            ("BlankSuppression+PatternSubstitution Scope=Edges", "34.3%", "46.3%", "27.6 s / 3.3 s"),
            ("Wagner", "84.9%", "87.6%", "36.0 s / none"),
        ];
        IEnumerable<string> lines = StandIns.SourceFiles(session.Inputs).SelectMany(file => file.Split('\n'));
        byte[] source = StandIns.Cards(lines.Where(line => line.Length > 0).Take(SourceCards), SourceWidth);
        byte[] messages = StandIns.Cards(StandIns.Messages(session.Inputs).Take(MessageCount), MessageWidth);
        session.Row(
            table, "Method", "Source, paper", "ours", "Messages, paper", "ours", "Compress / expand source, paper", "ours");
        foreach ((string recipe, string sourceRatio, string messageRatio, string seconds) in published)
        {
            BlockCoder coder = new(Recipe.Parse(recipe), source);
            (double[] compress, double[] expand) = Coder.Race(session, coder);
            session.Row(
                table, coder.Name, sourceRatio, Percent(coder.Ratio()), messageRatio,
                Percent(new BlockCoder(Recipe.Parse(recipe), messages).Ratio()), seconds,
                $"{Session.Time(compress[0])} / {Session.Time(expand[0])}");
        }
    }

    public static void CompareOnMessages(Session session)
    {
        const string table = "PaulMessages";
        (string Method, string Published)[] methods =
        [
            ("PatternSubstitution", "87% (81% without its code)"), ("ModeShift", "68% (60% without its code)"),
            ("Wagner", ""), ("Huffman", ""), ("ContextModel", ""),
        ];
        byte[][] messages = [.. StandIns.Messages(session.Inputs).Take(MessageCount).Select(message => StandIns.Bytes(message))];
        int pointers = PointerBytes * messages.Length, plain = messages.Sum(message => message.Length);
        session.Row(table, "Method", "All counted, paper", "ours", $"Our messages, from {plain:N0} bytes", "Our table file");
        foreach ((string method, string published) in methods)
        {
            CodeTable trained = Recipe.Train(method, messages);
            long packed = RecordCoder.Ours(trained, messages).CheckedSize();
            double share = (double)(packed + trained.File.Length + pointers) / (plain + pointers);
            session.Row(table, method, published, Percent(share), $"{packed:N0}", $"{trained.File.Length:N0}");
        }
    }
}
