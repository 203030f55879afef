using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Huffman in one pass: both sides update the same tree after every byte. Its table is the code as it ends up.</summary>
internal sealed class AdaptiveHuffman()
    : Method(13, "AdaptiveHuffman", MethodFamily.Statistical, "Huffman in one pass, with a code that learns and no stored table.")
{
    private const int PollMask = (1 << 16) - 1;

    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    [MethodImpl(Hot.Loop)]
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        AdaptiveTree tree = new();
        BitWriter writer = new(destination);
        Action<CodedToken>? trace = settings.Inspection?.Trace;
        for (int offset = 0; offset < source.Length; offset++)
        {
            Poll(offset, settings);
            byte value = source[offset];
            bool isKnown = tree.Holds(value);
            Codeword word = isKnown ? tree.CodeOf(value) : tree.CodeOf(AdaptiveTree.Escape).Then(value, 8);
            writer.Write(word.Tail, word.Length);
            trace?.Invoke(TokenOf(offset, value, isKnown, word));
            tree.Count(value);
        }

        long bits = writer.Finish();
        settings.Inspection?.PayloadBits = bits;
        settings.Inspection?.Table?.AddRange(Entries(tree));
    }

    [MethodImpl(Hot.Loop)]
    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        AdaptiveTree tree = new();
        BitReader reader = new(source);
        for (int offset = 0; offset < destination.Length; offset++)
        {
            Poll(offset, settings);
            int symbol = tree.Read(ref reader);
            if (symbol == AdaptiveTree.Escape)
            {
                symbol = (int)reader.Read(8);
                if (tree.Holds(symbol))
                {
                    throw Failure.Corrupt("a byte that has a code is announced as new");
                }
            }

            tree.Count(destination[offset] = (byte)symbol);
        }

        reader.Finish();
    }

    [MethodImpl(Hot.Inline)]
    private static void Poll(int offset, MethodSettings settings)
    {
        if ((offset & PollMask) == 0)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
        }
    }

    private static CodedToken TokenOf(int offset, byte value, bool isKnown, Codeword word) =>
        new(offset, 1, (isKnown ? "" : "new ") + Notation.Printable([value]), word.ToString());

    private static IEnumerable<CodeEntry> Entries(AdaptiveTree tree) => Enumerable.Range(0, AdaptiveTree.Escape)
        .Where(tree.Holds)
        .OrderByDescending(tree.CountOf)
        .Select(symbol => new CodeEntry([(byte)symbol], tree.CountOf(symbol), tree.CodeOf(symbol).ToString()));
}
