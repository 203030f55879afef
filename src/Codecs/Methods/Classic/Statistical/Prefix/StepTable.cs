using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// For every value of the next few bits, the whole codes that they start with. An entry is four bytes: room for three symbols,
/// and then a step, which holds their number above the bits that they take. The step is 0 where not even one code fits.
/// </summary>
internal sealed class StepTable
{
    /// <summary>Four lookups fit one load, and one lookup holds two codes of seven bits.</summary>
    public const int Bits = 14;
    public const int MostSymbols = 3;
    public const int CountShift = 6;

    /// <summary>
    /// Further entries start here, for 0 to 64 ones: the code of up to 56 bits that is those and a zero, if any.
    /// </summary>
    public const int UnaryStart = 1 << Bits;

    private const int StepShift = 8 * MostSymbols;

    [MethodImpl(Hot.Loop)]
    public StepTable(Codeword[] words)
    {
        Span<uint> codes = stackalloc uint[words.Length];
        int count = 0;
        for (int length = 1; length <= Bits; length++)
        {
            for (int symbol = 0; symbol < words.Length; symbol++)
            {
                if (words[symbol].Length == length)
                {
                    codes[count++] = (uint)((length << 24) | ((int)words[symbol].Tail << 8) | symbol);
                }
            }
        }

        Extend(codes[..count], 0, Bits, 0);
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            int length = words[symbol].Length;
            LongestCode = Math.Max(LongestCode, length);
            if (length is > 0 and <= BitWriter.MaxBits && words[symbol] == Codeword.Unary(length - 1))
            {
                Entries[UnaryStart + length - 1] = Add(0, (byte)symbol, length);
            }
        }
    }

    /// <summary>
    /// The first symbol is the lowest byte, which is the order in memory on every platform that PowerShell runs on.
    /// </summary>
    public uint[] Entries { get; } = new uint[UnaryStart + 64 + 1];

    public int LongestCode { get; }

    [MethodImpl(Hot.Inline)]
    public static uint SymbolsOf(uint entry) => entry >> (StepShift + CountShift);

    [MethodImpl(Hot.Inline)]
    public static uint BitsOf(uint entry) => (entry >> StepShift) & ((1 << CountShift) - 1);

    [MethodImpl(Hot.Inline)]
    private static uint Add(uint entry, byte symbol, int length) =>
        entry + (uint)(((1 << CountShift) + length) << StepShift) + ((uint)symbol << (8 * (int)SymbolsOf(entry)));

    // Adds one more symbol to the entries that begin like the given one, wherever the bits that are left hold its code.
    // The codes come shortest first, each as its length, its bits and its symbol.
    [MethodImpl(Hot.Loop)]
    private void Extend(ReadOnlySpan<uint> codes, int start, int bitsLeft, uint entry)
    {
        uint[] entries = Entries;
        foreach (uint code in codes)
        {
            int length = (int)(code >> 24), rest = bitsLeft - length;
            if (rest < 0)
            {
                break;
            }

            int first = start + ((ushort)(code >> 8) << rest);
            uint longer = Add(entry, (byte)code, length);
            for (int index = first; index < first + (1 << rest); index++)
            {
                entries[index] = longer;
            }

            if (SymbolsOf(longer) < MostSymbols && rest >= codes[0] >> 24)
            {
                Extend(codes, first, rest, longer);
            }
        }
    }
}
