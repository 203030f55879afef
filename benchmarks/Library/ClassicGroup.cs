namespace TextCompression.Benchmarks.Library;

/// <summary>The speed of each classic method on one thread.</summary>
internal sealed class ClassicGroup(Session session)
{
    private static readonly string[] PrefixCodes = ["ShannonFano", "FixedLength", "UniversalCode", "ChansonPang CaseShift=false"];
    private static readonly string[] Growing = ["Lzc", "Lzw"];
    private static readonly string[] Sliding = ["Lz77", "Lzss", "Lzh"];
    private static readonly string[] Slow = ["AdaptiveHuffman", "PatternSubstitution", "Wagner"];

    private static readonly string[] Others =
    [
        "Huffman", "RepeatedHuffman", "Arithmetic", "FiveBit", "FixedPoint", "CombiningCharacters", "ModeShift",
        "BlankSuppression", "RunLength", "ModifiedRunLength", "WordCodes", "Lz78",
    ];

    private readonly byte[] _text = session.Inputs.Cut(session.Inputs.Prose("bible"));

    public static void Run(Session session)
    {
        ClassicGroup group = new(session);
        group.Measure(PrefixCodes, group.Bare, () => group.Bare("Huffman"), 0.7);
        group.Measure(["ChansonPang CaseShift=true"], group.Bare, () => new TreeHuffman(group._text), 4);
        group.Measure(Growing, group.Framed, () => group.Program(["compress"], ".Z"), 1);
        group.Measure(Sliding, group.Framed, group.GZip, 1);
        group.Measure(Slow, group.Framed, group.GZip, 0.25, isPeerCompressing: true);
        group.Measure(Others, group.Framed, group.GZip, 1, isPeerCompressing: true);
    }

    private BlockCoder Bare(string recipe) => new(Recipe.Parse(recipe), _text);

    private StreamCoder Framed(string recipe) => StreamCoder.Ours(Recipe.Parse(recipe), _text);

    private StreamCoder GZip() => Program(["gzip", "-6"], ".gz");

    private StreamCoder Program(string[] command, string extension) =>
        StreamCoder.Program(command, extension, _text, session.Inputs.Scratch);

    private void Measure(
        string[] recipes, Func<string, Coder> ours, Func<Coder> makePeer, double goal, bool isPeerCompressing = false)
    {
        Lazy<Coder> peer = new(makePeer);
        foreach (string recipe in recipes)
        {
            session.Attempt(recipe, () =>
            {
                (double[] compress, double[] expand) = Coder.Race(session, ours(recipe), peer.Value);
                string name = peer.Value.Name;
                session.Faster($"{recipe}, compress", name, _text.Length, compress, goal);
                (name, expand[1]) = isPeerCompressing ? ($"{name} compressing", compress[1]) : (name, expand[1]);
                session.Faster($"{recipe}, expand", name, _text.Length, expand, goal);
            });
        }
    }
}
