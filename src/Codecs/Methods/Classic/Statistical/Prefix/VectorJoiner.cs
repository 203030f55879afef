#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// Joins the codes of each eight bytes into one word with AVX-512, whose byte permutes hold a whole code table in registers.
/// A code is looked up as a length and 16 bits. Long codes fit too, since they start with a run of zeros or, inverted, of ones.
/// No portable shuffle looks up in a table of 256 bytes or shifts each lane by its own count, so others join in scalar code.
/// </summary>
internal sealed unsafe class VectorJoiner
{
    /// <summary>Fewer do not pay for the tables.</summary>
    public const int FewestBytes = 1024;

    private const int StepBytes = 64;

    // The lengths of the 256 codes, then their low bytes, then their high bytes.
    private readonly byte[] _tables = new byte[3 * 256];
    private readonly ulong _inversion;

    private VectorJoiner(Codeword[] words)
    {
        _inversion = Array.Exists(words, word => word.Tail > ushort.MaxValue) ? ulong.MaxValue : 0;
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            Codeword word = words[symbol];
            ulong value = (word.Tail ^ _inversion) & ((1UL << word.TailLength) - 1);
            _tables[symbol] = (byte)(value <= ushort.MaxValue ? Math.Min(word.Length, byte.MaxValue) : byte.MaxValue);
            (_tables[256 + symbol], _tables[512 + symbol]) = ((byte)value, (byte)(value >> 8));
        }
    }

    /// <summary>Null where the processor lacks the instructions.</summary>
    public static VectorJoiner? TryCreate(Codeword[] words) => Avx512Vbmi.IsSupported ? new(words) : null;

    /// <summary>
    /// Writes a word for each eight bytes of whole steps: their codes at the top and their length in the low byte.
    /// A length above 56 means that they did not fit. Returns the number of words.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Join(byte* source, int length, ulong* joined)
    {
        // Shuffles that widen the first byte, and the first two, of every eight to a word; an index of 0x80 or more gives zero.
        Vector512<byte> firstByte = Vector512.Create(0, 8, 0, 8, 0, 8, 0, 8UL).AsByte()
            | Vector512.Create(0x8080808080808000).AsByte();
        Vector512<byte> firstTwo = Vector512.Create(0, 0x808, 0, 0x808, 0, 0x808, 0, 0x808UL).AsByte()
            | Vector512.Create(0x8080808080800100).AsByte();
        Vector512<ulong> inversion = Vector512.Create(_inversion), lowByte = Vector512.Create(0xFFUL);
        fixed (byte* tables = _tables)
        {
            for (int steps = length / StepBytes; steps > 0; steps--, source += StepBytes, joined += StepBytes / 8)
            {
                Vector512<byte> symbols = Vector512.Load(source), lengths = LookUp(tables, symbols);
                Vector512<ushort> low = LookUp(tables + 256, symbols).AsUInt16(), high = LookUp(tables + 512, symbols).AsUInt16();
                Vector512<byte> even = ((low & Vector512.Create((ushort)0xFF)) | (high << 8)).AsByte();
                Vector512<byte> odd = ((low >> 8) | (high & Vector512.Create((ushort)0xFF00))).AsByte();
                Vector512<byte> oddLengths = (lengths.AsUInt16() >> 8).AsByte(), pickLength = firstByte, pickValue = firstTwo;
                Vector512<ulong> word = Vector512<ulong>.Zero;
                for (int pair = 0; pair < 4; pair++)
                {
                    word = Avx512F.ShiftLeftLogicalVariable(word, Pick(lengths, pickLength)) | Pick(even, pickValue);
                    word = Avx512F.ShiftLeftLogicalVariable(word, Pick(oddLengths, pickLength)) | Pick(odd, pickValue);
                    pickLength += Vector512.Create((byte)2);
                    pickValue += Vector512.Create((byte)2);
                }

                Vector512<ulong> bits = Avx512BW.SumAbsoluteDifferences(lengths, Vector512<byte>.Zero).AsUInt64();
                word = Avx512F.ShiftLeftLogicalVariable(word ^ inversion, Vector512.Create(64UL) - bits);
                (Vector512.AndNot(word, lowByte) | Vector512.Min(bits, lowByte)).Store(joined);
            }
        }

        return length / StepBytes * (StepBytes / 8);
    }

    [MethodImpl(Hot.Inline)]
    private static Vector512<ulong> Pick(Vector512<byte> bytes, Vector512<byte> indices) =>
        Avx512BW.Shuffle(bytes, indices).AsUInt64();

    [MethodImpl(Hot.Inline)]
    private static Vector512<byte> LookUp(byte* table, Vector512<byte> symbols) => Avx512BW.BlendVariable(
        Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table), symbols, Vector512.Load(table + 64)),
        Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(table + 128), symbols, Vector512.Load(table + 192)),
        symbols);
}
#endif
