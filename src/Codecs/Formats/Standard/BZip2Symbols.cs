using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Reads the symbols of a bzip2 block. It has two to six Huffman codes, and picks one for every fifty symbols.</summary>
internal sealed class BZip2Symbols
{
    private const int LongestCode = 20, GroupSymbols = 50;

    private readonly BZip2Bits _bits;
    private readonly Code[] _codes;
    private readonly byte[] _choices;
    private Code _code;
    private int _group, _leftInGroup;

    /// <summary>Reads the choices and the codes.</summary>
    public BZip2Symbols(BZip2Bits bits, int symbols)
    {
        (_bits, _codes, _choices) = (bits, new Code[bits.Read(3)], new byte[bits.Read(15)]);
        BZip2Block.Require(_codes.Length is >= 2 and <= 6);
        byte[] recent = [0, 1, 2, 3, 4, 5];
        for (int group = 0; group < _choices.Length; group++)
        {
            int rank = 0;
            while (bits.ReadFlag())
            {
                BZip2Block.Require(++rank < _codes.Length);
            }

            _choices[group] = BZip2Block.MoveToFront(recent, rank);
        }

        for (int index = 0; index < _codes.Length; index++)
        {
            _codes[index] = new(ReadLengths(bits, symbols));
        }

        _code = _codes[0];
    }

    [MethodImpl(Hot.Inline)]
    public int Read()
    {
        if (_leftInGroup-- == 0)
        {
            BZip2Block.Require(_group < _choices.Length);
            (_code, _leftInGroup) = (_codes[_choices[_group++]], GroupSymbols - 1);
        }

        // The mark that follows every block is longer than a code, so looking ahead never passes the end of the stream.
        int next = (int)_bits.Peek(LongestCode), length = 1;
        while (next >> (LongestCode - length) >= _code.Ends[length])
        {
            BZip2Block.Require(++length <= LongestCode);
        }

        _bits.Skip(length);
        return _code.Symbols[(next >> (LongestCode - length)) + _code.Offsets[length]];
    }

    /// <summary>Each length is reached from the one before in steps of one.</summary>
    private static int[] ReadLengths(BZip2Bits bits, int symbols)
    {
        int[] lengths = new int[symbols];
        for (int symbol = 0, length = bits.Read(5); symbol < symbols;)
        {
            BZip2Block.Require(length is >= 1 and <= LongestCode);
            if (bits.ReadFlag())
            {
                length += bits.ReadFlag() ? -1 : 1;
            }
            else
            {
                lengths[symbol++] = length;
            }
        }

        return lengths;
    }

    /// <summary>A canonical code.</summary>
    private sealed class Code
    {
        public Code(int[] lengths)
        {
            for (int length = 1; length <= LongestCode; length++)
            {
                Offsets[length] = Symbols.Count - (2 * Ends[length - 1]);
                for (int symbol = -1; (symbol = Array.IndexOf(lengths, length, symbol + 1)) >= 0;)
                {
                    Symbols.Add(symbol);
                }

                Ends[length] = Symbols.Count - Offsets[length];
            }
        }

        /// <summary>In the order of their codes.</summary>
        public List<int> Symbols { get; } = [];

        /// <summary>For each length, the number that follows its last code.</summary>
        public int[] Ends { get; } = new int[LongestCode + 1];

        /// <summary>For each length, what turns a code into its place among the symbols.</summary>
        public int[] Offsets { get; } = new int[LongestCode + 1];
    }
}
