namespace TextCompression.Codecs.Archives.Tcz;

/// <summary>
/// A Bloom filter of the names in a block, which spares a lookup the unpacking of nearly all other blocks' names.
/// </summary>
internal static class NameFilter
{
    /// <summary>With a byte for each name, one block in thirty passes by chance.</summary>
    private const int Probes = 3;

    public static byte[] Build(IReadOnlyList<Piece> pieces)
    {
        byte[] filter = new byte[pieces.Count];
        foreach (Piece piece in pieces)
        {
            ulong hash = HashOf(piece.Info.Name);
            for (int probe = 0; probe < Probes; probe++)
            {
                long bit = NextBit(ref hash, filter.Length);
                filter[bit >> 3] |= (byte)(1 << (int)(bit & 7));
            }
        }

        return filter;
    }

    /// <summary>An empty filter says nothing.</summary>
    public static bool MayHold(ReadOnlySpan<byte> filter, string name)
    {
        ulong hash = HashOf(name);
        for (int probe = 0; probe < Probes && !filter.IsEmpty; probe++)
        {
            long bit = NextBit(ref hash, filter.Length);
            if ((filter[(int)(bit >> 3)] & (1 << (int)(bit & 7))) == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>FNV-1a of the ASCII alone, since which other letters differ only in case depends on the runtime.</summary>
    private static ulong HashOf(string name)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (char letter in name)
        {
            hash = letter < 0x80 ? (hash ^ (letter | 0x20UL)) * 0x100000001B3 : hash;
        }

        return hash;
    }

    private static long NextBit(ref ulong hash, int filterBytes)
    {
        hash = (hash ^ (hash >> 29)) * 0x9E3779B97F4A7C15;
        return (long)(((hash >> 32) * 8 * (ulong)filterBytes) >> 32);
    }
}
