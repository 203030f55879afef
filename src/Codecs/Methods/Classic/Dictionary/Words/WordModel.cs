namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>A trained word list. Every byte has a code too, so other words are spelled out.</summary>
internal sealed class WordModel(WordTable table, int[] counts) : TrainedModel
{
    private readonly WordIndex _index = new(table.Texts);
    private readonly WordEncoder _encoder = new(table);
    private readonly WordDecoder _decoder = new(table);

    public override IEnumerable<CodeEntry> Entries => _encoder.Entries(counts);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using PooledArray<ushort> room = new(source.Length);
        _encoder.Encode(WordSplitter.Split(source, _index, room.Span), destination, settings.Inspection);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        _decoder.Fill(source, destination);

    public override void CompressRecord(ReadOnlySpan<byte> record, ByteBuffer destination) =>
        Compress(record, destination, MethodSettings.Default);

    public override void ExpandRecord(ReadOnlySpan<byte> packed, ByteBuffer destination) => _decoder.Append(packed, destination);
}
