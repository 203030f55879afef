using System.Numerics;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

/// <summary>The codes of a growing dictionary, and how many bits they take as it grows.</summary>
/// <param name="First">The code of the first phrase that is learned.</param>
/// <param name="Bits">The width of the widest code.</param>
internal readonly record struct CodeSpace(int First, int Bits)
{
    /// <summary>
    /// Whether the dictionary starts with every single byte, as in LZW, or with the empty phrase alone, as in LZ78.
    /// </summary>
    public bool HoldsBytes => First > 1;

    public int Size => 1 << Bits;

    /// <summary>The bits of a code that is written while <paramref name="next"/> is the first one with no phrase.</summary>
    public int Width(int next) => Math.Max(HoldsBytes ? 9 : 0, 32 - BitOperations.LeadingZeroCount((uint)next - 1));

    /// <summary>How many codes from here on have the same width, up to the one that fills the dictionary.</summary>
    public int CodesAtWidth(int next) => Math.Min((1 << Width(next)) + 1, Size) - next;

    /// <summary>How many entries a dictionary needs to serve that many codes.</summary>
    public int EntriesFor(long codes) => (int)Math.Min(Size, First + codes);
}
