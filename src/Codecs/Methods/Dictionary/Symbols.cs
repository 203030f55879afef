namespace TextCompression.Codecs.Methods.Dictionary;

/// <summary>How every dictionary numbers what it can code: the byte values first, and then its own entries.</summary>
internal static class Symbols
{
    public const int FirstEntry = 256;

    /// <summary>The text of each symbol: the byte values, and then room for the entries.</summary>
    public static byte[][] WithRoomFor(int entries)
    {
        byte[][] symbols = new byte[FirstEntry + entries][];
        for (int value = 0; value < FirstEntry; value++)
        {
            symbols[value] = [(byte)value];
        }

        return symbols;
    }

    public static byte[][] Of(List<byte[]> entries)
    {
        byte[][] symbols = WithRoomFor(entries.Count);
        entries.CopyTo(symbols, FirstEntry);
        return symbols;
    }

    public static int TotalLength(byte[][] symbols)
    {
        int total = 0;
        foreach (byte[] symbol in symbols)
        {
            total += symbol.Length;
        }

        return total;
    }

    public static void Count(ReadOnlySpan<ushort> tokens, int[] counts)
    {
        foreach (ushort token in tokens)
        {
            counts[token]++;
        }
    }

    /// <summary>Ends a trained model with how often its sample used each symbol.</summary>
    public static void WriteCounts(int[] counts, ByteBuffer destination)
    {
        foreach (int count in counts)
        {
            destination.WriteVarint(count);
        }
    }

    public static int[] ReadCounts(ByteReader reader, int symbols)
    {
        int[] counts = new int[symbols];
        foreach (ref int count in counts.AsSpan())
        {
            count = reader.ReadCount(int.MaxValue);
        }

        return reader.Rest.IsEmpty ? counts : throw Failure.Corrupt("a table goes on past its end");
    }
}
