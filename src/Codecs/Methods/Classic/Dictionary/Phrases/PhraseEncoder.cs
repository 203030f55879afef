using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>Cuts a text into the symbols of a dictionary, and writes their codes.</summary>
internal sealed class PhraseEncoder
{
    /// <summary>A text shorter than this is parsed on the stack, since renting memory would take as long as the parse.</summary>
    private const int StackLength = 128;

    private readonly PhraseDictionary _dictionary;
    private readonly Parsing _parsing;
    private readonly PhraseFinder _finder;
    private readonly Choice[] _choices;

    public PhraseEncoder(PhraseDictionary dictionary, Parsing parsing)
    {
        (_dictionary, _parsing) = (dictionary, parsing);
        _finder = new PhraseFinder(dictionary.Texts);
        _choices = new Choice[dictionary.Texts.Length];
        for (int symbol = 0; symbol < _choices.Length; symbol++)
        {
            _choices[symbol] = new Choice
            {
                Shorter = _finder.Shorter[symbol],
                Length = (byte)dictionary.Texts[symbol].Length,
                Cost = dictionary.Codes[symbol].Length,
            };
        }
    }

    public void Encode(ReadOnlySpan<byte> text, ByteBuffer destination, Inspection? inspection)
    {
        if (text.Length < StackLength)
        {
            Write(Parse(text, stackalloc ushort[StackLength], stackalloc int[StackLength]), destination, inspection);
            return;
        }

        using PooledArray<ushort> symbols = new(text.Length);
        using PooledArray<int> costs = new(_parsing == Parsing.Shortest ? text.Length + 1 : 0);
        Write(Parse(text, symbols.Span, costs.Span), destination, inspection);
    }

    public int[] CountUses(TextSample sample)
    {
        int[] counts = new int[_choices.Length];
        ushort[] symbols = new ushort[TextSample.MaxPieceLength];
        int[] costs = new int[TextSample.MaxPieceLength + 1];
        for (int piece = 0; piece < sample.Pieces; piece++)
        {
            Symbols.AddCounts(Parse(sample.Piece(piece), symbols, costs), counts);
        }

        return counts;
    }

    [MethodImpl(Hot.Loop)]
    private Span<ushort> Parse(ReadOnlySpan<byte> text, Span<ushort> symbols, Span<int> costs)
    {
        symbols = symbols[..text.Length];
        _finder.FindLongest(text, symbols);
        if (_parsing == Parsing.Shortest)
        {
            ShortestParse.Solve(_choices, symbols, costs);
        }

        int count = 0;
        for (int position = 0; position < symbols.Length;)
        {
            ushort symbol = symbols[count++] = symbols[position];
            position += _choices[symbol].Length;
        }

        return symbols[..count];
    }

    [MethodImpl(Hot.Loop)]
    private void Write(ReadOnlySpan<ushort> tokens, ByteBuffer destination, Inspection? inspection)
    {
        PhraseCode[] codes = _dictionary.Codes;
        int length = 0;
        foreach (ushort token in tokens)
        {
            length += codes[token].Length;
        }

        Span<byte> output = destination.Append(length);
        int written = 0;
        foreach (ushort token in tokens)
        {
            // For a code of one byte, the second store replaces the first.
            PhraseCode code = codes[token];
            output[written] = (byte)(code.Value >> 8);
            written += code.Length;
            output[written - 1] = (byte)code.Value;
        }

        if (inspection is not null)
        {
            inspection.PayloadBits = 8L * length;
            Report(tokens, inspection);
        }
    }

    private void Report(ReadOnlySpan<ushort> tokens, Inspection inspection)
    {
        inspection.Table?.AddRange(_dictionary.Entries(Symbols.Count(tokens, _choices.Length)));
        if (inspection.Trace is { } trace)
        {
            int offset = 0;
            foreach (ushort token in tokens)
            {
                string name = Symbols.Token(_dictionary.Texts, token);
                trace(new CodedToken(offset, _choices[token].Length, name, _dictionary.Codes[token].Bits));
                offset += _choices[token].Length;
            }
        }
    }
}
