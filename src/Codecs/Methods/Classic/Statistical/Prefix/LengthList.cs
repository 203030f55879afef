using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Stores the code lengths of an alphabet whose size both sides know. The list becomes tokens, each a length or a run,
/// and those get a small Huffman code of their own.
/// </summary>
internal static class LengthList
{
    private const int ZeroRun = 0;
    private const int RepeatRun = 1;
    private const int FirstLengthToken = 2;
    private const int ShortestRepeat = 4;
    private const int TokenLengthBits = 3;

    [MethodImpl(Hot.Loop)]
    public static void Write(ReadOnlySpan<byte> lengths, ref BitWriter writer)
    {
        int[] byLength = CanonicalCode.CountByLength(lengths);
        int shortest = Math.Max(1, Array.FindIndex(byLength, count => count > 0));
        int[] counts = new int[FirstLengthToken + Math.Max(1, byLength.Length - shortest)];
        for (int index = 0, run; index < lengths.Length; index += run)
        {
            counts[TokenAt(lengths, index, shortest, out run)]++;
        }

        byte[] tokenLengths = HuffmanLengths.Of(counts, (1 << TokenLengthBits) - 1);
        ulong[] codes = CanonicalCode.Assign(tokenLengths);
        writer.WriteGamma(shortest);
        writer.WriteGamma(counts.Length - FirstLengthToken);
        foreach (byte length in tokenLengths)
        {
            writer.Write(length, TokenLengthBits);
        }

        for (int index = 0, run; index < lengths.Length; index += run)
        {
            int token = TokenAt(lengths, index, shortest, out run);
            writer.Write(codes[token], tokenLengths[token]);
            if (token < FirstLengthToken)
            {
                writer.WriteGamma(token == ZeroRun ? run : run - ShortestRepeat + 1);
            }
        }
    }

    /// <summary>Reads untrusted lengths, none above the limit. Whether they make a prefix code shows when one is built.</summary>
    [MethodImpl(Hot.Loop)]
    public static byte[] Read(ref BitReader reader, int symbols, int limit = CanonicalCode.MaxLength)
    {
        int shortest = reader.ReadGamma(limit);
        byte[] tokenLengths = new byte[FirstLengthToken + reader.ReadGamma(limit - shortest + 1)], lengths = new byte[symbols];
        foreach (ref byte length in tokenLengths.AsSpan())
        {
            length = (byte)reader.Read(TokenLengthBits);
        }

        CanonicalDecoder tokens = new(tokenLengths);
        for (int index = 0; index < symbols;)
        {
            int token = tokens.Read(ref reader);
            if (token == ZeroRun)
            {
                index += reader.ReadGamma(symbols - index);
            }
            else if (token == RepeatRun)
            {
                int run = reader.ReadGamma(index == 0 ? 0 : symbols - index - ShortestRepeat + 1) + ShortestRepeat - 1;
                lengths.AsSpan(index, run).Fill(lengths[index - 1]);
                index += run;
            }
            else
            {
                lengths[index++] = (byte)(shortest + token - FirstLengthToken);
            }
        }

        return reader.RemainingBits >= 0 ? lengths : throw Failure.Corrupt("the code lengths run past the end of their block");
    }

    [MethodImpl(Hot.Inline)]
    private static int TokenAt(ReadOnlySpan<byte> lengths, int index, int shortest, out int run)
    {
        byte length = lengths[index];
        run = 1;
        if (length == 0 || (index > 0 && lengths[index - 1] == length))
        {
            while (index + run < lengths.Length && lengths[index + run] == length)
            {
                run++;
            }

            if (length == 0 || run >= ShortestRepeat)
            {
                return length == 0 ? ZeroRun : RepeatRun;
            }
        }

        run = 1;
        return FirstLengthToken + length - shortest;
    }
}
