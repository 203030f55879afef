using TextCompression.Codecs.Methods.Classic.Statistical;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>Words and separators with the lengths of their canonical codes, and how they are stored.</summary>
/// <param name="texts">The text of each symbol: the bytes, and then the entries in sorted order.</param>
/// <param name="lengths">The bits of each symbol's code.</param>
internal sealed class WordTable(byte[][] texts, byte[] lengths)
{
    /// <summary>With the bytes, this many fill the 16 bits of a symbol.</summary>
    public const int MaxEntries = (1 << 16) - Symbols.FirstEntry;

    private static readonly Huffman ListCoder = new();

    public byte[][] Texts => texts;

    public byte[] Lengths => lengths;

    /// <param name="reader">Untrusted bytes.</param>
    /// <param name="maxTextBytes">The most text that the entries can hold together.</param>
    public static WordTable Read(ref ByteReader reader, int maxTextBytes)
    {
        maxTextBytes = Math.Min(maxTextBytes, Symbols.MaxTextBytes);
        int entries = reader.ReadCount(Math.Min(MaxEntries, maxTextBytes));
        byte[][] texts = Symbols.WithRoomFor(entries);
        if (entries > 0)
        {
            byte[] list = new byte[reader.ReadCount(maxTextBytes + (FrontCoding.MaxOverhead * entries))];
            ListCoder.Expand(reader.ReadSized(), list, MethodSettings.Default);
            ByteReader listReader = new(list);
            FrontCoding.Read(ref listReader, texts.AsSpan(Symbols.FirstEntry));
            if (!listReader.Rest.IsEmpty || Symbols.TotalLength(texts) > Symbols.FirstEntry + maxTextBytes)
            {
                throw Failure.Corrupt("a word list holds too much text");
            }
        }

        BitReader bits = new(reader.Rest);
        byte[] lengths = LengthList.Read(ref bits, texts.Length);
        reader.ReadBytes((int)((bits.Position + 7) / 8));
        return new WordTable(texts, lengths);
    }

    public void Write(ByteBuffer destination)
    {
        destination.WriteVarint(texts.Length - Symbols.FirstEntry);
        if (texts.Length > Symbols.FirstEntry)
        {
            using ByteBuffer list = new();
            using ByteBuffer packed = new();
            FrontCoding.Write(texts.AsSpan(Symbols.FirstEntry), list);
            ListCoder.Compress(list.Span, packed, MethodSettings.Default);
            destination.WriteVarint(list.Length);
            destination.WriteVarint(packed.Length);
            destination.Write(packed.Span);
        }

        BitWriter bits = new(destination);
        LengthList.Write(lengths, ref bits);
        bits.Finish();
    }

    /// <summary>Whether a blank is understood between this symbol and another such.</summary>
    public bool IsWord(int symbol) => symbol >= Symbols.FirstEntry && WordSplitter.StartsWord(texts[symbol][0]);
}
