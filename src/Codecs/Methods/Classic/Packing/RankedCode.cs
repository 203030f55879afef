namespace TextCompression.Codecs.Methods.Classic.Packing;

/// <summary>
/// A code that follows from a ranking of symbols and a few parameters. Its output shows where the text ends, so blocks and
/// records share one decoder.
/// </summary>
internal abstract class RankedCode
{
    /// <summary>
    /// The size of the array that <see cref="Tally"/> and <see cref="Describe"/> share; each code lays it out for itself.
    /// </summary>
    public const int TallySize = 512;

    /// <summary>The most bytes that one packed byte can stand for.</summary>
    public abstract int MaxExpansion { get; }

    public abstract void WriteTable(ByteBuffer destination);

    /// <summary>Returns the number of bits without padding.</summary>
    public abstract long Encode(ReadOnlySpan<byte> source, ByteBuffer destination, Action<CodedToken>? trace);

    public virtual void EncodeRecord(ReadOnlySpan<byte> record, ByteBuffer destination) => Encode(record, destination, null);

    /// <summary>Returns the length of the text, and throws if it does not fit.</summary>
    public abstract int Decode(ReadOnlySpan<byte> source, Span<byte> destination);

    /// <summary>Adds how often the text uses each code.</summary>
    public abstract void Tally(ReadOnlySpan<byte> source, int[] tally);

    public abstract IEnumerable<CodeEntry> Describe(int[] tally);

    public void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, Inspection? inspection)
    {
        long bits = Encode(source, destination, inspection?.Trace);
        inspection?.PayloadBits = bits;
        if (inspection?.Table is { } table)
        {
            int[] tally = new int[TallySize];
            Tally(source, tally);
            table.AddRange(Describe(tally));
        }
    }

    public void Expand(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        if (Decode(source, destination) != destination.Length)
        {
            throw Failure.Corrupt("the codes end before their block does");
        }
    }

    protected static CompressionException Overrun() => Failure.Corrupt("the codes pass the end of their block");

    protected static CompressionException PastDictionary() => Failure.Corrupt("a code lies past the end of the dictionary");
}
