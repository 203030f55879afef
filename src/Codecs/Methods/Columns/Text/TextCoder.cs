using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Coding;

namespace TextCompression.Codecs.Methods.Columns.Text;

/// <summary>Codes the spelled text as matches and single bytes, each byte in the context of the two before it.</summary>
internal static class TextCoder
{
    public const int MinLength = 4;

    /// <summary>Writes the text, given its matches, or fills it.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Code<TSide>(
        ref Channel<TSide> channel, scoped Span<byte> text, scoped ReadOnlySpan<Match> matches, CancellationToken cancellation)
        where TSide : struct
    {
        SymbolTree tree = CodeTree(ref channel, Channel<TSide>.Writes ? LevelsOf(text, matches) : new int[SymbolTree.Symbols]);
        short[] splits = tree.Splits, children = tree.Children;
        for (int position = 0, recent = 0, next = 0; position < text.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            int symbol = next < matches.Length && matches[next].Start == position ? SymbolTree.Match : text[position];
            uint broad = Numbers.Hash(0, (byte)recent), narrow = Numbers.Hash(0, (ushort)recent);
            int node = 0;
            do
            {
                int bit = Channel<TSide>.Writes && symbol >= splits[node] ? 1 : 0;
                node = children[(2 * node) + channel.Bit(bit, broad + (uint)node, narrow + (uint)node)];
            }
            while (node >= 0);

            if (~node == SymbolTree.Match)
            {
                position += CodeMatch(ref channel, text, position, Channel<TSide>.Writes ? matches[next++] : default);
                recent = (text[position - 2] << 8) | text[position - 1];
            }
            else
            {
                recent = (recent << 8) | (text[position++] = (byte)~node);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static int CodeMatch<TSide>(ref Channel<TSide> channel, scoped Span<byte> text, int position, Match match)
        where TSide : struct
    {
        long length = channel.Number(match.Length - MinLength, Topic.MatchLength.Context(), 5, 2) + MinLength;
        long distance = channel.Number(match.Distance - 1, Topic.MatchDistance.Context(), 5, 0) + 1;
        if (length > text.Length - position || distance > position)
        {
            throw Failure.Corrupt("a match lies outside the text");
        }

        for (int index = position; !Channel<TSide>.Writes && index < position + (int)length; index++)
        {
            text[index] = text[index - (int)distance];
        }

        return (int)length;
    }

    private static SymbolTree CodeTree<TSide>(ref Channel<TSide> channel, int[] levels)
        where TSide : struct
    {
        for (int symbol = 0, previous = 0; symbol < levels.Length; previous = levels[symbol++])
        {
            levels[symbol] = channel.Tree(levels[symbol], SymbolTree.LevelBits, Topic.Level.Context((previous + 3) / 4));
        }

        return new(levels);
    }

    [MethodImpl(Hot.Loop)]
    private static int[] LevelsOf(ReadOnlySpan<byte> text, ReadOnlySpan<Match> matches)
    {
        int[] counts = new int[SymbolTree.Symbols];
        for (int position = 0, next = 0; position < text.Length;)
        {
            bool isMatch = next < matches.Length && matches[next].Start == position;
            counts[isMatch ? SymbolTree.Match : text[position]]++;
            position += isMatch ? matches[next++].Length : 1;
        }

        return SymbolTree.LevelsOf(counts);
    }
}
