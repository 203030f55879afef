namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Zstandard (RFC 8878) on one block.</summary>
internal sealed class Zstd()
    : Method(6, "Zstd", MethodFamily.Standard, "Zstandard: fast in both directions. Alone it writes a .zst."), ITrainable
{
    public override int BlockSize => BlockSizeAt(CompressionLevel.Optimal);

    public override int BlockSizeAt(CompressionLevel level) => level switch
    {
        CompressionLevel.Fastest => 1 << 20,
        CompressionLevel.Optimal => 4 << 20,
        _ => 8 << 20,
    };

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        ZstdBlocks.Plain.Compress(source, destination, settings);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        ZstdBlocks.Plain.Fill(source, destination);

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) =>
        ZstdTrainer.Train(sample, settings.Cancellation);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new ZstdDictionary(model.ToArray());
}
