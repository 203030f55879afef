using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Retired.Columns1;

/// <summary>Reads a segment's literal text as matches and single bytes, each byte in the context of the two before it.</summary>
internal static class LiteralText
{
    private const int ShortestMatch = 4;
    private const int MatchLengthBits = 5;

    [MethodImpl(Hot.Loop)]
    public static void Read(ref Decisions decisions, scoped Span<byte> text, CancellationToken cancellation)
    {
        short[] children = SymbolTree.Read(ref decisions).Children;
        for (int position = 0, recent = 0; position < text.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            uint broad = Numbers.Hash(0, (byte)recent), narrow = Numbers.Hash(0, (ushort)recent);
            int node = 0;
            do
            {
                node = children[(2 * node) + decisions.Bit(broad + (uint)node, narrow + (uint)node)];
            }
            while (node >= 0);

            if (~node == SymbolTree.Match)
            {
                position += ReadMatch(ref decisions, text, position);
                recent = (text[position - 2] << 8) | text[position - 1];
            }
            else
            {
                recent = (recent << 8) | (text[position++] = (byte)~node);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static int ReadMatch(ref Decisions decisions, scoped Span<byte> text, int position)
    {
        long length = decisions.Number(Topic.MatchLength.Context(), MatchLengthBits, modelled: 2) + ShortestMatch;
        long distance = decisions.Number(Topic.MatchDistance.Context(), MatchLengthBits, modelled: 0) + 1;
        if (length > text.Length - position || distance > position)
        {
            throw Failure.Corrupt("a match lies outside the text");
        }

        MatchCopier.Copy(text, position, (int)length, (int)distance);
        return (int)length;
    }
}
