namespace TextCompression.Fuzz;

/// <summary>Decoders with no checksum. An input is a method id, the original length in three bytes, and a payload.</summary>
/// <param name="includes">Which methods.</param>
/// <param name="maxLength">One less than a power of two, to which the declared length is masked.</param>
internal sealed class DecoderTarget(Func<Method, bool> includes, int maxLength = Target.MaxLength) : Target
{
    /// <summary>For decoders that are fast enough, and whose tables and segments change with a block's length.</summary>
    public const int LongBlocks = GuardedMemory.Capacity - 1;

    public override IEnumerable<byte[]> Seeds(GoldenFile file) => file is { Extension: ".tcz", Table: null, Error: null }
        ? StoredBlocks(file).Concat(PackedStarts(file)).Where(seed => seed.Length <= MaxLength)
        : [];

    public override void Run(byte[] input)
    {
        if (input is [byte id, byte low, byte middle, byte high, .. byte[] payload]
            && MethodCatalog.FindById(id) is { } method && includes(method)
            && !(method is Auto && ListsSlowStages(payload)))
        {
            GuardedDecoder.Expand(method.Expand, payload, (low | (middle << 8) | (high << 16)) & maxLength);
        }
    }

    private static byte[] Input(Stage stage, ReadOnlySpan<byte> payload) =>
        [(byte)stage.Method.Id, .. BitConverter.GetBytes(stage.InputLength).AsSpan(0, 3), .. payload];

    private static bool ListsSlowStages(byte[] payload)
    {
        Stage[] stages = [];
        return Succeeds(ReadStages) && MayBeSlow(stages);

        void ReadStages()
        {
            ByteReader reader = new(payload);
            stages = Stage.ReadList(ref reader, MaxLength);
        }
    }

    // These are the only seeds that a retired model has, and the only long ones.
    private IEnumerable<byte[]> StoredBlocks(GoldenFile file) => GoldenCheck.Blocks(file)
        .Where(block => block.Header.Stages is [var stage] && includes(stage.Method) && stage.InputLength <= maxLength)
        .Select(block => Input(block.Header.Stages[0], block.Payload));

    private IEnumerable<byte[]> PackedStarts(GoldenFile file)
    {
        if (file.Chain?.Single is not { } method || !includes(method))
        {
            yield break;
        }

        foreach (byte[] text in Starts(file.Original))
        {
            using PackedBlock block = PackedBlock.Of(method, text, file.Settings);
            yield return Input(block.Stages[0], block.Payload.Span);
        }
    }
}
