using TextCompression.Codecs.Analysis;

namespace TextCompression.Benchmarks.Papers;

/// <summary>Table 1 of Sailunaz, Kotwal and Huda, on the same four texts.</summary>
internal static class Sailunaz
{
    private const string Table = "Sailunaz", PassTable = "SailunazPasses";

    private static readonly string[] Methods = ["RunLength", "ShannonFano", "Huffman", "RepeatedHuffman", "ModifiedRunLength"];

    /// <summary>For each text and method: output size, average code length and "standard deviation".</summary>
    private static readonly string[][] Published =
    [
        ["283 KB;;", "3.96 KB;6.22;0.17", "91.5 KB;9.78;14.65", "2 B;1;0", "156 KB;9.78;14.65"],
        ["233 KB;;", "96.8 KB;6.12;0.10", "81.8 KB;9.13;12.82", "2 B;1;0", "159 KB;9.13;12.82"],
        ["387 KB;;", "341 KB;6.46;0.25", "651 KB;28.10;401.79", "2 B;1.67;0.22", "574 KB;28.10;401.79"],
        ["916 KB;;", "366 KB;6.38;0.24", "785 KB;33.14;449.86", "2 B;1;0", "483 KB;33.14;449.86"],
    ];

    private static readonly string[] PublishedPasses =
    [
        "91.5 KB, 102 B, 12 B, 3 B, 2 B",
        "81.8 KB, 361 B, 3 B, 2 B",
        "651 KB, 297 B, 20 B, 4 B, 2 B",
        "785 KB, 1.93 KB, 4 B, 2 B",
    ];

    public static void Compare(Session session)
    {
        session.Row(
            Table, "Text", "Method", "Size, paper", "ours", "Our ratio", "Code length, paper", "ours", "Variance, paper", "ours");
        session.Row(PassTable, "Text", "Order-0 bound", "Passes, paper", "ours");
        foreach ((int index, string name) in Inputs.CanterburyTexts.Index())
        {
            byte[] text = session.Inputs.Prose(name);
            foreach ((string method, string published) in Methods.Zip(Published[index]))
            {
                string[] paper = published.Split(';');
                long size = StreamCoder.Ours(Recipe.Parse(method), text).CheckedSize();
                CodeLengthSummary lengths = PapersGroup.Statistics(method, text).Lengths;
                session.Row(
                    Table, name, method, paper[0], Kilobytes(size), $"{(double)size / text.Length:0.00}",
                    paper[1], $"{lengths.Mean:0.00}", paper[2], $"{lengths.Variance:0.00}");
            }

            CodeStatistics repeated = PapersGroup.Statistics("RepeatedHuffman", text);
            string passes = string.Join(", ", repeated.First!.Passes.Select(pass => Kilobytes(pass.OutputBytes)));
            session.Row(PassTable, name, Kilobytes(repeated.Entropy!.Value * text.Length / 8), PublishedPasses[index], passes);
        }
    }

    private static string Kilobytes(double bytes) => $"{bytes / 1024:0.0} KB";
}
