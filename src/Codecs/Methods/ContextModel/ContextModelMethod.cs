namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>Predicts each byte from those before it with a model trained beforehand, so short strings shrink too.</summary>
/// <param name="standard">The model to use when no table is given. It is asked for at each use, and not before.</param>
internal sealed class ContextModelMethod(Func<TrainedModel> standard) : Method(
    43, "ContextModel", MethodFamily.Modeling, "A trained context model with a range coder, for short strings and records."),
    ITrainable
{
    /// <summary>A larger model saves under a percent, and pays for it in cache misses.</summary>
    private const int ModelBytes = 700_000;

    private const int FastestModelBytes = 100_000;

    public override KnownAnswer KnownAnswer { get; } = new(0x5C9E3446, KnownAnswer.Prose);

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        standard().Compress(source, destination, settings);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings) =>
        standard().Expand(source, destination, settings);

    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) => ContextTrainer.Train(
        GramTrie.Of(sample, settings.Cancellation),
        settings.Level == CompressionLevel.Fastest ? FastestModelBytes : ModelBytes,
        settings.Cancellation);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new ContextCoder(ContextGraph.Read(model));
}
