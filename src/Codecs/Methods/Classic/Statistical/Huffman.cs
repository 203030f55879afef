using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>The optimal prefix code for the bytes of a block.</summary>
internal sealed class Huffman()
    : CanonicalMethod(10, "Huffman", "Gives common bytes short codes; no other code for single bytes is smaller."), ITrainable
{
    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) =>
        TrainedByteCode.Train(this, sample, settings);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new TrainedByteCode(this, model);

    protected override byte[] ChooseLengths(int[] weights) => HuffmanLengths.Of(weights);
}
