using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Papers;

/// <summary>The short examples that the papers work through.</summary>
internal static class WorkedExamples
{
    private const string Table = "WorkedExamples", Sentence = "THIS IS AN EXAMPLE OF COMPRESSION.";

    public static void Compare(Session session)
    {
        (string Paper, string Recipe, string Text, string Published, Func<List<CodedToken>, string> Show)[] examples =
        [
            ("Chanson and Pang", "ChansonPang GroupASize=3 CaseShift=true", "Tom goes to school.", "68 bits", Bits),
            ("Priyadarshini", "FiveBit", Sentence, "170 bits", Bits),
            ("Priyadarshini", "Huffman", Sentence, "137 bits", Bits),
            ("The article", "Huffman", "WE CHOOSE TO GO TO THE MOON.", "89 bits", Bits),
            ("The article", "Lz78", "abbabbbbabbbbabbabaaababbabbab", "`0a 0b 2a 2b 4a 4b 3b 7a 1a 7b 1b 7`", Tokens),
            ("Paul", "PatternSubstitution Phrases=COMP,COMPRE,SSION", "COMPRESSION", "6 tokens, `%2SSION`", Count),
            ("Paul", "Wagner Phrases=COMP,COMPRE,SSION", "COMPRESSION", "3 tokens, `%1R %3`", Count),
            ("", "PatternSubstitution Phrases=COMP,COMPRES,RESSION", "COMPRESSION", "", Count),
            ("", "Wagner Phrases=COMP,COMPRES,RESSION", "COMPRESSION", "", Count),
        ];
        session.Row(Table, "Paper", "Method", "Text", "Published", "Ours");
        foreach ((string paper, string recipe, string text, string published, Func<List<CodedToken>, string> show) in examples)
        {
            session.Row(Table, paper, recipe, $"`{text}`", published, show(Trace(Recipe.Parse(recipe), StandIns.Bytes(text))));
        }
    }

    private static List<CodedToken> Trace(WriterSettings settings, byte[] text)
    {
        List<CodedToken> tokens = [];
        MethodSettings traced = settings.Method with { Inspection = new() { Trace = tokens.Add } };
        new BlockCoder(settings with { Method = traced }, text).CheckedSize();
        return tokens;
    }

    private static string Bits(List<CodedToken> tokens) => $"{tokens.Sum(token => token.Code!.Length)} bits";

    private static string Tokens(List<CodedToken> tokens) => $"`{string.Join(' ', tokens.Select(token => token.Token))}`";

    private static string Count(List<CodedToken> tokens) => $"{tokens.Count} tokens";
}
