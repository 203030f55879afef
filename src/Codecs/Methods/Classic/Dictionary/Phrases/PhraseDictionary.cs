namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>
/// Phrases and their codes. A byte stands for itself unless its value is taken. In rising order, the taken values are the
/// escape, which precedes a byte whose own value is taken; the codes of the short phrases; and the leads, each of which starts
/// the two-byte codes of 256 long phrases. "Short" and "long" speak of the code.
/// </summary>
internal sealed class PhraseDictionary
{
    public const int MaxPhrases = 60_000;

    /// <summary>0xFF is never taken, because it marks a record that is stored as it is.</summary>
    public const int TakeableValues = 255;

    private readonly byte[] _taken;
    private readonly int _shortPhrases;

    /// <param name="texts">The text of each symbol: bytes, short phrases, long phrases, each group sorted.</param>
    /// <param name="shortPhrases">How many phrases have a code of one byte.</param>
    /// <param name="taken">As many values as <see cref="ValuesNeeded"/> gives, in rising order.</param>
    public PhraseDictionary(byte[][] texts, int shortPhrases, byte[] taken)
    {
        (Texts, _shortPhrases, _taken) = (texts, shortPhrases, taken);
        Codes = new PhraseCode[texts.Length];
        for (int value = 0; value < Symbols.FirstEntry; value++)
        {
            Codes[value] = new((ushort)value, 1);
        }

        foreach (byte value in taken)
        {
            Codes[value] = new((ushort)((taken[0] << 8) | value), 2);
        }

        for (int phrase = 0; phrase < texts.Length - Symbols.FirstEntry; phrase++)
        {
            int place = phrase - shortPhrases;
            Codes[Symbols.FirstEntry + phrase] = place < 0
                ? new(taken[1 + phrase], 1)
                : new((ushort)((taken[1 + shortPhrases + (place >> 8)] << 8) | (place & 0xFF)), 2);
        }
    }

    public byte[][] Texts { get; }

    public PhraseCode[] Codes { get; }

    public static int ValuesNeeded(int shortPhrases, int longPhrases) =>
        shortPhrases + longPhrases == 0 ? 0 : 1 + shortPhrases + ((longPhrases + 255) / 256);

    public static PhraseDictionary Read(ref ByteReader reader)
    {
        int phrases = reader.ReadCount(Math.Min(MaxPhrases, reader.Rest.Length));
        int shortPhrases = phrases == 0 ? 0 : reader.ReadCount(phrases);
        byte[] taken = ReadTaken(ref reader, ValuesNeeded(shortPhrases, phrases - shortPhrases));
        byte[][] texts = Symbols.WithRoomFor(phrases);
        FrontCoding.Read(ref reader, texts.AsSpan(Symbols.FirstEntry, shortPhrases));
        FrontCoding.Read(ref reader, texts.AsSpan(Symbols.FirstEntry + shortPhrases));
        if (texts.Skip(Symbols.FirstEntry).Any(phrase => phrase.Length < 2))
        {
            throw Failure.Corrupt("a phrase is a single byte");
        }

        return Symbols.TotalLength(texts) <= Symbols.FirstEntry + Symbols.MaxTextBytes
            ? new PhraseDictionary(texts, shortPhrases, taken)
            : throw Failure.Corrupt("a dictionary holds too much text");
    }

    public void Write(ByteBuffer destination)
    {
        destination.WriteVarint(Texts.Length - Symbols.FirstEntry);
        if (Texts.Length > Symbols.FirstEntry)
        {
            destination.WriteVarint(_shortPhrases);
            WriteTaken(destination);
            FrontCoding.Write(Texts.AsSpan(Symbols.FirstEntry, _shortPhrases), destination);
            FrontCoding.Write(Texts.AsSpan(Symbols.FirstEntry + _shortPhrases), destination);
        }
    }

    /// <summary>Every phrase, and the bytes that were coded by themselves.</summary>
    public IEnumerable<CodeEntry> Entries(int[] counts) => Enumerable.Range(0, Texts.Length)
        .Where(symbol => symbol >= Symbols.FirstEntry || counts[symbol] > 0)
        .Select(symbol => new CodeEntry(Texts[symbol], counts[symbol], Codes[symbol].Bits, Group(symbol)));

    private static byte[] ReadTaken(ref ByteReader reader, int count)
    {
        byte[] taken = new byte[count];
        for (int filled = 0, value = 0; filled < count;)
        {
            value += reader.ReadByte();
            int run = reader.ReadByte();
            if (run == 0 || run > count - filled || value + run > TakeableValues)
            {
                throw Failure.Corrupt("a dictionary's codes do not fit the byte values");
            }

            for (; run > 0; run--)
            {
                taken[filled++] = (byte)value++;
            }
        }

        return taken;
    }

    private void WriteTaken(ByteBuffer destination)
    {
        for (int start = 0, run; start < _taken.Length; start += run)
        {
            run = 1;
            while (start + run < _taken.Length && _taken[start + run] == _taken[start] + run)
            {
                run++;
            }

            destination.Write((byte)(_taken[start] - (start == 0 ? 0 : _taken[start - 1] + 1)));
            destination.Write((byte)run);
        }
    }

    private string Group(int symbol) => symbol >= Symbols.FirstEntry ? "Phrase" : Codes[symbol].Length == 1 ? "Byte" : "Escaped";
}

/// <summary>A code of one or two bytes; the first is the more significant.</summary>
internal readonly struct PhraseCode(ushort value, byte length)
{
    public readonly ushort Value = value;
    public readonly byte Length = length;

    public string Bits => Notation.Bits(Value, 8 * Length);
}
