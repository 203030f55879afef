using System.Numerics;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>Turns the codes of a <see cref="WordTable"/> back into text.</summary>
internal sealed class WordDecoder
{
    private readonly CanonicalDecoder _codes;
    private readonly Entry[] _entries;

    /// <summary>The text of every symbol, each after a blank, so that one copy writes both.</summary>
    private readonly byte[] _text;

    [MethodImpl(Hot.Loop)]
    public WordDecoder(WordTable table)
    {
        _codes = new CanonicalDecoder(table.Lengths);
        _entries = new Entry[table.Texts.Length];
        _text = new byte[Symbols.TotalLength(table.Texts) + _entries.Length];
        for (int symbol = 0, start = 0; symbol < _entries.Length; start += table.Texts[symbol++].Length)
        {
            _text[start++] = (byte)' ';
            table.Texts[symbol].CopyTo(_text, start);
            _entries[symbol] = new Entry(start, (byte)table.Texts[symbol].Length, table.IsWord(symbol));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Fill(ReadOnlySpan<byte> packed, Span<byte> destination)
    {
        BitReader reader = new(packed);
        int blank = 0;
        while (!destination.IsEmpty)
        {
            ReadOnlySpan<byte> text = ReadText(ref reader, ref blank);
            destination = text.TryCopyTo(destination)
                ? destination[text.Length..]
                : throw Failure.Corrupt("a word runs past the end of its block");
        }

        reader.Finish();
    }

    [MethodImpl(Hot.Loop)]
    public void Append(ReadOnlySpan<byte> packed, ByteBuffer destination)
    {
        BitReader reader = new(packed);
        int blank = 0;

        // Past the end the reader gives zeros, so only the padding is all ones up to there.
        while (reader.RemainingBits > 7 || BitOperations.LeadingZeroCount(~reader.Peek()) < reader.RemainingBits)
        {
            destination.Write(ReadText(ref reader, ref blank));
        }

        reader.Finish();
    }

    /// <param name="reader">Stands at a code.</param>
    /// <param name="blank">The blanks that a word takes before it: 1 after another word, and otherwise 0.</param>
    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<byte> ReadText(scoped ref BitReader reader, scoped ref int blank)
    {
        Entry entry = _entries[_codes.Read(ref reader)];
        int before = blank & entry.Blank;
        blank = entry.Blank;
        return new ReadOnlySpan<byte>(_text, entry.Start - before, entry.Length + before);
    }

    private readonly struct Entry(int start, byte length, bool isWord)
    {
        public readonly int Start = start;
        public readonly byte Length = length;
        public readonly byte Blank = (byte)(isWord ? 1 : 0);
    }
}
