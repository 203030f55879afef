using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Grams;

/// <summary>A Bloom filter of the fingerprints of a block's grams, with two bits for each.</summary>
internal static class GramFilter
{
    // Sizes in sixteenths of a byte for each gram. At these, 2%, 19% and 54% of absent grams pass; a word has several.
    private const int AmpleSize = 24;
    private const int FairSize = 7;
    private const int LeastSize = 3;

    private const int LeastBytes = 4;

    /// <summary>Whether a filter of so many bytes would be of any use for the set.</summary>
    public static bool Fits(GramSet grams, int budget) => (long)grams.Count * LeastSize <= 16L * budget;

    /// <summary>The filter within a budget of bytes, or none. It is made ample only as far as the spare bytes reach.</summary>
    [MethodImpl(Hot.Loop)]
    public static byte[] Build(GramSet grams, int budget, int spare)
    {
        if (!Fits(grams, budget))
        {
            return [];
        }

        int fair = Math.Min(grams.Count * FairSize / 16, budget), ample = Math.Min(grams.Count * AmpleSize / 16, spare);
        byte[] filter = new byte[Math.Max(LeastBytes, Math.Max(fair, ample))];
        foreach (int fingerprint in grams.ToArray())
        {
            (int first, int second) = BitsOf(fingerprint, filter.Length);
            filter[first >> 3] |= (byte)(1 << (first & 7));
            filter[second >> 3] |= (byte)(1 << (second & 7));
        }

        return filter;
    }

    /// <summary>False only where one of the grams is surely not in the text.</summary>
    public static bool MayHoldAll(ReadOnlySpan<byte> filter, IEnumerable<int> fingerprints)
    {
        foreach (int fingerprint in filter.IsEmpty ? [] : fingerprints)
        {
            (int first, int second) = BitsOf(fingerprint, filter.Length);
            if (((filter[first >> 3] >> (first & 7)) & (filter[second >> 3] >> (second & 7)) & 1) == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Each is a 32-bit hash, scaled to the number of bits.</summary>
    [MethodImpl(Hot.Inline)]
    private static (int First, int Second) BitsOf(int fingerprint, int bytes) => (
        (int)(((uint)fingerprint * 0x9E3779B1u * (8UL * (uint)bytes)) >> 32),
        (int)(((uint)fingerprint * 0x85EBCA6Bu * (8UL * (uint)bytes)) >> 32));
}
