namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// The trained form of a <see cref="PrefixMethod"/>: its usual table, made to hold every byte, and the sample's counts.
/// </summary>
internal sealed class TrainedByteCode : TrainedModel
{
    private readonly ByteCode _code;
    private readonly int[] _counts = new int[256];

    public TrainedByteCode(PrefixMethod method, ReadOnlySpan<byte> model)
    {
        ByteReader reader = new(model);
        _code = method.ReadTable(ref reader);
        foreach (ref int count in _counts.AsSpan())
        {
            count = reader.ReadCount(int.MaxValue);
        }

        if (!_code.IsUniversal || !reader.Rest.IsEmpty)
        {
            throw Failure.Corrupt("the trained table is not one that codes every byte");
        }
    }

    public override IEnumerable<CodeEntry> Entries => _code.Entries(_counts);

    public static byte[] Train(PrefixMethod method, IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings)
    {
        using ByteBuffer text = new(), model = new();
        foreach (ReadOnlyMemory<byte> record in sample)
        {
            text.Write(record.Span);
        }

        method.WriteTable(Census.OfSample(text.Span), model, settings);
        ByteReader table = new(model.Span);
        foreach (int count in method.ReadTable(ref table).CountSymbols(text.Span))
        {
            model.WriteVarint(count);
        }

        return model.ToArray();
    }

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        _code.Compress(source, destination, settings);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        _code.Expand(source, destination, settings);

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
        _code.CompressRecord(record, destination);

    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination) =>
        _code.ExpandRecord(packed, destination);
}
