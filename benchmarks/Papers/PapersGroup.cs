using TextCompression.Codecs.Analysis;

namespace TextCompression.Benchmarks.Papers;

/// <summary>The papers' experiments, repeated. There are no targets here, only tables.</summary>
internal static class PapersGroup
{
    public static void Run(Session session)
    {
        session.Attempt("Sailunaz, Table 1", () => Sailunaz.Compare(session));
        session.Attempt("Chanson and Pang, Table 5.1", () => ChansonAndPang.CompareOnEnglish(session));
        session.Attempt("Chanson and Pang, Table 5.2", () => ChansonAndPang.CompareStandardTables(session));
        session.Attempt("Chanson and Pang, Table 5.3", () => ChansonAndPang.CompareFileTypes(session));
        session.Attempt("Paul, Table 3", () => Paul.CompareMethods(session));
        session.Attempt("Paul, short messages", () => Paul.CompareOnMessages(session));
        session.Attempt("The worked examples", () => WorkedExamples.Compare(session));
    }

    public static CodeStatistics Statistics(string recipe, byte[] text) =>
        CodeStatistics.Of(new MemoryStream(text), Recipe.Parse(recipe));

    public static string Percent(double share) => $"{100 * share:0.0}%";
}
