using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Fano's code: the symbols, commonest first, are split again and again where the two parts differ least.</summary>
internal sealed class ShannonFano()
    : CanonicalMethod(11, "ShannonFano", "Builds a prefix code by halving the bytes, sorted by frequency."), ITrainable
{
    public byte[] Train(IReadOnlyList<ReadOnlyMemory<byte>> sample, MethodSettings settings) =>
        TrainedByteCode.Train(this, sample, settings);

    public TrainedModel Load(ReadOnlySpan<byte> model) => new TrainedByteCode(this, model);

    protected override byte[] ChooseLengths(int[] weights)
    {
        byte[] lengths = new byte[weights.Length];
        Split(Ranking.Of(weights), weights.Sum(), 0, weights, lengths);
        return lengths;
    }

    // A part with several symbols has at most two thirds of the weight, so an int's worth ends within 54 levels.
    private static void Split(ReadOnlySpan<byte> symbols, long total, int depth, int[] weights, byte[] lengths)
    {
        if (symbols.Length == 1)
        {
            lengths[symbols[0]] = (byte)Math.Max(depth, 1);
            return;
        }

        // The next symbol joins the first part only if that brings the parts strictly closer, so a tie splits earlier.
        int split = 1;
        long first = weights[symbols[0]];
        while ((2 * first) + weights[symbols[split]] < total)
        {
            first += weights[symbols[split++]];
        }

        Split(symbols[..split], first, depth + 1, weights, lengths);
        Split(symbols[split..], total - first, depth + 1, weights, lengths);
    }
}
