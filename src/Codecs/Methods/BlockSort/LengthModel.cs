using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>Codes each run's length: the position of its top bit in unary, and then the bits below it.</summary>
/// <remarks>
/// A table's size is the product of the ranges of its contexts. A symbol is below 256, a step or a length class below 8, a gap
/// class below 4, the average at most 7 * 256, and a symbol's own classes are masked.
/// </remarks>
internal unsafe struct LengthModel
{
    private const int Steps = 8;
    private const int MaxExponent = 24;
    private const int SymbolRate = 14;
    private const int DigitRate = 6;

    private readonly ushort* _odds;
    private fixed int _bySymbol[256 * Steps];
    private fixed int _byOwnClasses[64 * 4 * Steps];
    private fixed int _byAverage[32 * 4 * Steps];
    private fixed int _byDigits[(MaxExponent + 1) * 4];

    /// <summary>The classes of each symbol's last two lengths, three bits each.</summary>
    private fixed byte _ownClasses[256];

    /// <summary>A moving average of all lengths' classes, in 256ths.</summary>
    private int _average;

    public LengthModel()
    {
        this = default;
        _odds = Odds.Table;
    }

    /// <param name="coder">The coder.</param>
    /// <param name="length">The length to write.</param>
    /// <param name="symbol">The run's symbol.</param>
    /// <param name="gap">The class of the number of runs since that symbol's last.</param>
    /// <param name="rate">How fast the tables that all symbols share learn.</param>
    [MethodImpl(Hot.Inline)]
    public int Code<TWay>(ref DecisionCoder<TWay> coder, int length, nint symbol, nint gap, int rate)
        where TWay : struct
    {
        nint ownClasses = _ownClasses[symbol];
        ref int bySymbol = ref _bySymbol[symbol * Steps], byOwnClasses = ref _byOwnClasses[((ownClasses * 4) + gap) * Steps];
        ref int byAverage = ref _byAverage[((((nint)_average >> 6) * 4) + gap) * Steps];
        int exponent = 0;
        for (; exponent < MaxExponent; exponent++)
        {
            int probability = Odds.Probability(_odds, bySymbol + byOwnClasses + byAverage);
            int bit = coder.Code((1 - (length >> exponent)) >>> 31, probability), error = Odds.Error(bit, probability);
            bySymbol += error * SymbolRate;
            byOwnClasses += error * rate;
            byAverage += error * rate;
            if (bit == 0)
            {
                break;
            }

            if (exponent < Steps - 1)
            {
                bySymbol = ref Unsafe.Add(ref bySymbol, 1);
                byOwnClasses = ref Unsafe.Add(ref byOwnClasses, 1);
                byAverage = ref Unsafe.Add(ref byAverage, 1);
            }
        }

        length = CodeDigits(ref coder, length, exponent);
        int lengthClass = BitOperations.Log2((uint)(2 * Math.Min(length, 128)) - 1);
        _ownClasses[symbol] = (byte)(((ownClasses & 7) << 3) + lengthClass);
        _average += ((lengthClass << 8) - _average) >> 3;
        return length;
    }

    /// <summary>Only the two bits after the top one are far enough from even odds to be worth a weight.</summary>
    [MethodImpl(Hot.Inline)]
    private int CodeDigits<TWay>(ref DecisionCoder<TWay> coder, int length, int exponent)
        where TWay : struct
    {
        int coded = 1;
        for (int shift = exponent - 1; shift >= 0; shift--)
        {
            if (coded >= 4)
            {
                return (coded << (shift + 1)) | coder.CodeBits(length, shift + 1);
            }

            ref int weight = ref _byDigits[(exponent * 4) + coded];
            int probability = Odds.Probability(_odds, weight), bit = coder.Code((length >> shift) & 1, probability);
            weight += Odds.Error(bit, probability) * DigitRate;
            coded = (2 * coded) + bit;
        }

        return coded;
    }
}
