namespace TextCompression.Benchmarks.Library;

/// <summary>The library's Huffman against zlib's, on one thread.</summary>
internal static class HuffmanGroup
{
    public static void Run(Session session)
    {
        session.Attempt("Huffman on mix", () => Measure(session, session.Inputs.Mix()));
        session.Attempt("Huffman on gcide", () => Measure(session, session.Inputs.Gcide()));
    }

    private static void Measure(Session session, string path)
    {
        byte[] text = File.ReadAllBytes(path);
        StreamCoder peer = StreamCoder.HuffmanOnly(text);
        (double[] compress, double[] expand) = Coder.Race(session, new BlockCoder(Recipe.Parse("Huffman"), text), peer);
        session.Faster($"Huffman on {Path.GetFileName(path)}, compress", peer.Name, text.Length, compress, 4);
        session.Faster($"Huffman on {Path.GetFileName(path)}, expand", peer.Name, text.Length, expand, 3.5);
    }
}
