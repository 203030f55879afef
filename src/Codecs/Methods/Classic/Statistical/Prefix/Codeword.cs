namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// The code of one symbol; the default, of length 0, is none. Only unary codes outgrow a word, so the rest is ones.
/// </summary>
/// <param name="Tail">The last bits, at most <see cref="BitWriter.MaxBits"/> of them.</param>
/// <param name="Length">The number of all its bits.</param>
internal readonly record struct Codeword(ulong Tail, int Length)
{
    public int TailLength => Math.Min(Length, BitWriter.MaxBits);

    /// <summary>That many ones and then a zero.</summary>
    public static Codeword Unary(int ones) => new((1UL << Math.Min(ones + 1, BitWriter.MaxBits)) - 2, ones + 1);

    /// <summary>This code and then more bits.</summary>
    public Codeword Then(ulong value, int bits) =>
        new(((Tail << bits) | value) & ((1UL << BitWriter.MaxBits) - 1), Length + bits);

    /// <summary>Up to eight of its bits, counted from its first.</summary>
    public int Slice(int start, int bits)
    {
        ulong padded = Tail | (ulong.MaxValue << BitWriter.MaxBits);
        return (int)((long)padded >> Math.Min(Length - start - bits, 63)) & ((1 << bits) - 1);
    }

    public override string ToString() => new string('1', Length - TailLength) + Notation.Bits(Tail, TailLength);
}
