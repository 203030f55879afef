namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// A prefix code for bytes, with the one encoder and decoder that all such methods share. Any thread may use it.
/// </summary>
/// <param name="words">The code of each of the 256 byte values. None is the start of another.</param>
/// <param name="groups">The group of each, for a method that has groups.</param>
internal class ByteCode(Codeword[] words, string?[]? groups = null)
{
    // Two threads may each build one of these; either result will do.
    private ByteEncoder Encoder => field ??= new(words);

    private ByteDecoder Decoder => field ??= new(words);

    /// <summary>
    /// Whether it can code every byte, and padding with up to seven ones is never a code. A trained code must be so.
    /// </summary>
    public bool IsUniversal => Enumerable.Range(0, 256).All(value => words[value].Length > 0 || !IsSymbol((byte)value))
        && !words.Any(word => word.Length is > 0 and < 8 && word.Tail == (1UL << word.Length) - 1);

    public static ByteCode Canonical(byte[] lengths)
    {
        ulong[] codes = CanonicalCode.Assign(lengths);
        Codeword[] words = new Codeword[lengths.Length];
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            words[symbol] = new(codes[symbol], lengths[symbol]);
        }

        return new(words);
    }

    /// <summary>Appends the codes of bytes that all have one, and reports them.</summary>
    public virtual void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        long bits = Encoder.WriteBlock(source, destination, settings.Portable);
        if (settings.Inspection is { } inspection)
        {
            inspection.PayloadBits = bits;
            inspection.Table?.AddRange(
                Entries(Histogram.Count(source)).Where(entry => entry.Count > 0 || entry.Label is not null));
            if (inspection.Trace is { } trace)
            {
                Trace(source, trace);
            }
        }
    }

    public virtual void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        Decoder.ReadBlock(source, destination);

    public virtual void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
        Encoder.WriteRecord(record, destination);

    public virtual void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination) =>
        Decoder.ReadRecord(packed, destination);

    /// <summary>How often each symbol would be coded for this text.</summary>
    public virtual int[] CountSymbols(ReadOnlySpan<byte> text) => Histogram.Count(text);

    /// <summary>A row for each symbol that has a code: by group, then the shortest code first.</summary>
    public IEnumerable<CodeEntry> Entries(int[] counts) => Enumerable.Range(0, words.Length)
        .Where(symbol => words[symbol].Length > 0)
        .OrderBy(symbol => (groups?[symbol], words[symbol].Length, words[symbol].Tail))
        .Select(symbol => Describe((byte)symbol, new([(byte)symbol], counts[symbol], words[symbol].ToString(), groups?[symbol])));

    /// <summary>Whether a byte value can reach the encoder.</summary>
    protected virtual bool IsSymbol(byte value) => true;

    /// <summary>The row of a symbol, given the one that it has if it stands for itself.</summary>
    protected virtual CodeEntry Describe(byte symbol, CodeEntry plain) => plain;

    private void Trace(ReadOnlySpan<byte> symbols, Action<CodedToken> trace)
    {
        CodedToken?[] tokens = new CodedToken?[words.Length];
        int offset = 0;
        foreach (byte symbol in symbols)
        {
            CodedToken token = tokens[symbol] ??= TokenOf(Describe(symbol, new([symbol], 0, words[symbol].ToString())));
            trace(token with { Offset = offset });
            offset += token.Length;
        }

        static CodedToken TokenOf(CodeEntry entry) =>
            new(0, entry.Bytes.Length, entry.Label ?? Notation.Printable(entry.Bytes), entry.Code);
    }
}
