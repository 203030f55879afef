using TextCompression.Codecs.Methods;

namespace TextCompression.Fuzz;

/// <summary>Decoders with no checksum. An input is a method id, the original length in two bytes, and a payload.</summary>
internal sealed class DecoderTarget(Func<Method, bool> includes) : Target
{
    public override IEnumerable<byte[]> Seeds(GoldenFile file)
    {
        if (file is not { Extension: ".tcz", Table: null, Chain.Single: { } method } || !includes(method))
        {
            yield break;
        }

        foreach (byte[] text in Starts(file.Original))
        {
            using PackedBlock block = PackedBlock.Of(method, text, file.Settings);
            yield return [(byte)method.Id, (byte)text.Length, (byte)(text.Length >> 8), .. block.Payload.Span];
        }
    }

    public override void Run(byte[] input)
    {
        if (input is [byte id, byte low, byte high, .. byte[] payload]
            && MethodCatalog.FindById(id) is { } method && includes(method)
            && !(method is Auto && ListsSlowStages(payload)))
        {
            GuardedDecoder.Expand(method.Expand, payload, low | (high << 8));
        }
    }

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
}
