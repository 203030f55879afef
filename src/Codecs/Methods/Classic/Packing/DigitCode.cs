using System.Globalization;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>
/// Spells dictionary position P as P / B zeros and the digit P mod B, and writes each group of digits as one number in base B.
/// Zeros with no digit after them mean nothing, so they fill the last word.
/// </summary>
internal sealed class DigitCode : RankedCode
{
    private readonly byte[] _listed;
    private readonly byte[] _symbols;
    private readonly int _wordBits;
    private readonly int _groupSize;
    private readonly ulong _base;
    private readonly (int Escapes, int Digit)[] _spellings = new (int, int)[256];

    public DigitCode(byte[] symbols, int wordBits, int groupSize, bool trained)
    {
        (_listed, _wordBits, _groupSize, _base) = (symbols, wordBits, groupSize, LargestBase(wordBits, groupSize));
        _symbols = trained ? [.. symbols.Union(Enumerable.Range(0, 256).Select(value => (byte)value))] : symbols;
        for (int rank = 0; rank < _symbols.Length; rank++)
        {
            _spellings[_symbols[rank]] = Spell(rank, _base);
        }
    }

    public override int MaxExpansion => 8;

    /// <summary>The largest B for which B^N is below 2^WordBits.</summary>
    public static ulong LargestBase(int wordBits, int groupSize)
    {
        ulong radix = 0;
        for (ulong bit = 1UL << ((wordBits - 1) / groupSize); bit > 0; bit >>= 1)
        {
            radix |= DigitsIn(wordBits, radix | bit) >= groupSize ? bit : 0;
        }

        return radix;
    }

    /// <summary>Multiples of the base hold no symbol, so each escape passes over one symbol fewer than the base.</summary>
    public static (int Escapes, int Digit) Spell(int rank, ulong radix) =>
        ((int)((ulong)rank / (radix - 1)), (int)((ulong)rank % (radix - 1)) + 1);

    public override void WriteTable(ByteBuffer destination)
    {
        Ranking.Write(_listed, destination);
        destination.Write((byte)_wordBits);
        destination.Write((byte)_groupSize);
    }

    public override long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, Action<CodedToken>? trace) =>
        Encode(source, destination, trace, cutLastWord: false);

    public override void EncodeRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
        Encode(record, destination, null, cutLastWord: true);

    [MethodImpl(Hot.Loop)]
    public override int Decode(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        BitReader reader = new(source);
        Span<ulong> digits = stackalloc ulong[_groupSize];
        ulong passedByEscape = Math.Min(_base - 1, 256);
        ulong passed = 0;
        int written = 0;
        while (reader.RemainingBits > 0)
        {
            int bits = (int)Math.Min(reader.RemainingBits, _wordBits);
            Span<ulong> group = digits[..GroupSizeOf(bits)];
            Split((reader.Read(bits - (bits / 2)) << (bits / 2)) | reader.Read(bits / 2), group);
            foreach (ulong digit in group)
            {
                if (digit == 0)
                {
                    passed += passedByEscape;
                    continue;
                }

                ulong rank = passed + Math.Min(digit - 1, 256);
                byte value = rank < (ulong)_symbols.Length ? _symbols[rank] : throw PastDictionary();
                destination[written < destination.Length ? written++ : throw Overrun()] = value;
                passed = 0;
            }
        }

        return written;
    }

    public override void Tally(ReadOnlySpan<byte> source, int[] tally)
    {
        foreach (byte value in source)
        {
            tally[value]++;
        }
    }

    public override IEnumerable<CodeEntry> Describe(int[] tally) =>
        _symbols.Where((value, rank) => rank < _listed.Length || tally[value] > 0).Select(value =>
        {
            (int escapes, int digit) = _spellings[value];
            return new CodeEntry([value], tally[value], null, $"Position {((ulong)escapes * _base) + (ulong)digit}");
        });

    /// <summary>The largest N for which B^N is below 2^bits; any number of digits fits in base one.</summary>
    private static int DigitsIn(int bits, ulong radix)
    {
        int digits = 0;
        for (ulong room = ulong.MaxValue >> (64 - bits); room >= radix && digits < bits; room /= radix)
        {
            digits++;
        }

        return digits;
    }

    [MethodImpl(Hot.Inline)]
    private static void WriteWord(ref BitWriter writer, ulong word, int bits)
    {
        if (bits > BitWriter.MaxBits)
        {
            writer.Write(word >> 32, bits - 32);
            (word, bits) = ((uint)word, 32);
        }

        writer.Write(word, bits);
    }

    [MethodImpl(Hot.Loop)]
    private long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, Action<CodedToken>? trace, bool cutLastWord)
    {
        BitWriter writer = new(destination);
        (ulong word, int digits, int wordStart) = (0, 0, 0);
        for (int position = 0; position < source.Length; position++)
        {
            (int escapes, int digit) = _spellings[source[position]];
            for (; escapes >= 0; escapes--)
            {
                word = (word * _base) + (escapes == 0 ? (uint)digit : 0);
                if (++digits == _groupSize)
                {
                    int wordEnd = escapes == 0 ? position + 1 : position;
                    WriteWord(ref writer, word, _wordBits);
                    trace?.Invoke(Token(wordStart, wordEnd, word));
                    (word, digits, wordStart) = (0, 0, wordEnd);
                }
            }
        }

        if (digits > 0)
        {
            int bits = cutLastWord ? ShortWordBits(digits, writer.BitCount) : _wordBits;
            word = FillWithZeros(word, GroupSizeOf(bits) - digits);
            WriteWord(ref writer, word, bits);
            trace?.Invoke(Token(wordStart, source.Length, word));
        }

        return writer.Finish();
    }

    /// <summary>The fewest bits that hold the last digits and end on a byte boundary, or else a whole word.</summary>
    private int ShortWordBits(int digits, long bitsSoFar)
    {
        int bits = 8 - (int)(bitsSoFar % 8);
        while (bits < _wordBits && GroupSizeOf(bits) < digits)
        {
            bits += 8;
        }

        return Math.Min(bits, _wordBits);
    }

    [MethodImpl(Hot.Inline)]
    private int GroupSizeOf(int bits) => bits == _wordBits ? _groupSize : Math.Min(_groupSize, DigitsIn(bits, _base));

    private ulong FillWithZeros(ulong word, int zeros) => zeros == 0 ? word : FillWithZeros(word * _base, zeros - 1);

    [MethodImpl(Hot.Inline)]
    private void Split(ulong word, Span<ulong> digits)
    {
        for (int index = digits.Length - 1; index >= 0; index--)
        {
            ulong rest = word / _base;
            (digits[index], word) = (word - (rest * _base), rest);
        }

        if (word != 0)
        {
            throw Failure.Corrupt("a word has more digits than its group");
        }
    }

    private CodedToken Token(int start, int end, ulong word) =>
        new(start, end - start, word.ToString(CultureInfo.InvariantCulture), Notation.Bits(word, _wordBits));
}
