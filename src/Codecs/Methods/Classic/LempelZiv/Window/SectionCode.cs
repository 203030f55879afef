using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

/// <summary>The Huffman codes for a section of tokens: one for heads (literals and lengths) and one for distances.</summary>
internal sealed class SectionCode
{
    public const int ShortestMatch = 4;
    public const int LongestMatch = ShortestMatch + (1 << LengthBits) - 1;

    private const int Literals = 256;
    private const int LengthBits = 12;

    /// <summary>Two such codes, a length's 9 extra bits and a distance's 17 are just what one write or one peek holds.</summary>
    private const int LongestCode = 15;

    private readonly Alphabet _heads;
    private readonly Alphabet _distances;

    /// <summary>Fits the codes to tokens and the text that they cover.</summary>
    [MethodImpl(Hot.Loop)]
    public SectionCode(ReadOnlySpan<Match> tokens, ReadOnlySpan<byte> text)
    {
        (int[] heads, int[] distances) = (new int[HeadSymbols], new int[DistanceSymbols]);
        int position = 0;
        foreach (Match match in tokens)
        {
            if (match.IsLiteral)
            {
                heads[text[position]]++;
            }
            else
            {
                heads[Literals + Bucket.Holding(match.Length - ShortestMatch).Symbol]++;
                distances[Bucket.Holding(match.Distance - 1).Symbol]++;
            }

            position += match.Length;
        }

        (_heads, _distances) = (new(heads), new(distances));
    }

    private static int HeadSymbols => Literals + Bucket.CountFor(LengthBits);

    private static int DistanceSymbols => Bucket.CountFor(WindowMethod.WidestWindow);

    public static (CanonicalDecoder Heads, CanonicalDecoder Distances) ReadTables(ref BitReader reader) => (
        new(LengthList.Read(ref reader, HeadSymbols, LongestCode)),
        new(LengthList.Read(ref reader, DistanceSymbols, LongestCode)));

    /// <summary>Writes the token at the top of <paramref name="bits"/>, and returns the bytes and bits that it takes.</summary>
    [MethodImpl(Hot.Inline)]
    public static (int Bytes, int Bits) Decode(
        ulong bits, CanonicalDecoder heads, CanonicalDecoder distances, Span<byte> destination, int position)
    {
        int head = heads.Decode(bits, out int used);
        if (head < Literals)
        {
            destination[position] = (byte)head;
            return (1, used);
        }

        int length = ShortestMatch + ReadNumber(head - Literals, bits, ref used);
        int symbol = distances.Decode(bits << used, out int codeBits);
        used += codeBits;
        new Match(length, 1 + ReadNumber(symbol, bits, ref used)).CopyTo(destination, position);
        return (length, used);
    }

    public void WriteTables(ref BitWriter writer)
    {
        LengthList.Write(_heads.Lengths, ref writer);
        LengthList.Write(_distances.Lengths, ref writer);
    }

    [MethodImpl(Hot.Inline)]
    public (ulong Code, int Bits) Encode(Match match, byte first)
    {
        if (match.IsLiteral)
        {
            return (_heads.Codes[first], _heads.Lengths[first]);
        }

        (ulong length, int lengthBits) = _heads.EncodeNumber(match.Length - ShortestMatch, Literals);
        (ulong distance, int distanceBits) = _distances.EncodeNumber(match.Distance - 1, 0);
        return ((length << distanceBits) | distance, lengthBits + distanceBits);
    }

    public IEnumerable<CodeEntry> Describe(string group) => _heads
        .Describe(group, symbol => symbol < Literals ? null : RangeOf("Length", symbol - Literals, ShortestMatch))
        .Concat(_distances.Describe(group, symbol => RangeOf("Distance", symbol, 1)));

    [MethodImpl(Hot.Inline)]
    private static int ReadNumber(int symbol, ulong bits, ref int used)
    {
        Bucket bucket = Bucket.OfSymbol(symbol);
        int extra = (int)(bits << used >> 1 >> (63 - bucket.ExtraBits));
        used += bucket.ExtraBits;
        return bucket.First + extra;
    }

    private static string RangeOf(string name, int symbol, int least)
    {
        Bucket bucket = Bucket.OfSymbol(symbol);
        return $"{name} {least + bucket.First}" + (bucket.ExtraBits > 0 ? $" to {least + bucket.Last}" : "");
    }

    private readonly struct Alphabet
    {
        private readonly int[] _counts;

        public Alphabet(int[] counts)
        {
            (_counts, Lengths) = (counts, HuffmanLengths.Of(counts, LongestCode));
            Codes = CanonicalCode.Assign(Lengths);
        }

        public byte[] Lengths { get; }

        public ulong[] Codes { get; }

        [MethodImpl(Hot.Inline)]
        public (ulong Code, int Bits) EncodeNumber(int number, int firstSymbol)
        {
            Bucket bucket = Bucket.Holding(number);
            int symbol = firstSymbol + bucket.Symbol;
            return ((Codes[symbol] << bucket.ExtraBits) | (uint)(number - bucket.First), Lengths[symbol] + bucket.ExtraBits);
        }

        /// <summary>The symbols in use. One that has no label is a byte.</summary>
        public IEnumerable<CodeEntry> Describe(string group, Func<int, string?> labelOf)
        {
            for (int symbol = 0; symbol < _counts.Length; symbol++)
            {
                if (_counts[symbol] > 0)
                {
                    string? label = labelOf(symbol);
                    string code = Notation.Bits(Codes[symbol], Lengths[symbol]);
                    yield return new(label is null ? [(byte)symbol] : [], _counts[symbol], code, group, label);
                }
            }
        }
    }
}
