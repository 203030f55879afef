using TextCompression.Codecs.Formats;

namespace TextCompression.Benchmarks.Coders;

/// <summary>Names a method and its options in one string, such as "ChansonPang GroupASize=5 CaseShift=true".</summary>
internal static class Recipe
{
    public static WriterSettings Parse(string recipe, CodeTable? table = null, CompressionLevel level = CompressionLevel.Optimal)
    {
        string[] words = recipe.Split(' ');
        MethodChain chain = MethodChain.Parse(words[0]);
        OptionValues options = chain.Bind(words.Skip(1).Select(word => word.Split('=')).Select(pair =>
            KeyValuePair.Create<string, object?>(pair[0], pair[1].Contains(',') ? pair[1].Split(',') : pair[1])));
        return new() { Chain = chain, Method = new() { Options = options, Table = table, Level = level }, Threads = 1 };
    }

    public static CodeTable Train(string method, IEnumerable<byte[]> sample) => CodeTable.Train(
        MethodCatalog.Get(method), [.. sample.Select(record => (ReadOnlyMemory<byte>)record)], MethodSettings.Default);
}
