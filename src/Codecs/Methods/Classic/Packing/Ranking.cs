namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>Byte values in order of frequency, which is all the table that the packing methods have.</summary>
internal static class Ranking
{
    /// <summary>The values that occur, the commonest first and the lower of two that tie.</summary>
    public static byte[] ByCount(int[] counts)
    {
        long[] keys = new long[counts.Length];
        int present = 0;
        for (int value = 0; value < counts.Length; value++)
        {
            if (counts[value] > 0)
            {
                keys[present++] = ((long)-counts[value] << 8) + value;
            }
        }

        Array.Sort(keys, 0, present);
        byte[] symbols = new byte[present];
        for (int rank = 0; rank < present; rank++)
        {
            symbols[rank] = (byte)keys[rank];
        }

        return symbols;
    }

    /// <summary>For each byte value its rank; those that are missing all have the rank after the last.</summary>
    public static int[] RanksOf(byte[] symbols)
    {
        int[] ranks = new int[256];
        ranks.AsSpan().Fill(symbols.Length);
        for (int rank = 0; rank < symbols.Length; rank++)
        {
            ranks[symbols[rank]] = rank;
        }

        return ranks;
    }

    public static void Write(byte[] symbols, ByteBuffer destination)
    {
        destination.Write((byte)(symbols.Length - 1));
        destination.Write(symbols);
    }

    public static byte[] Read(ref ByteReader reader)
    {
        byte[] symbols = reader.ReadBytes(reader.ReadByte() + 1).ToArray();
        int[] ranks = RanksOf(symbols);
        for (int rank = 0; rank < symbols.Length; rank++)
        {
            if (ranks[symbols[rank]] != rank)
            {
                throw Failure.Corrupt("a symbol stands twice in the dictionary");
            }
        }

        return symbols;
    }
}
