namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>
/// Tells whether a block is made of templates and fields, by parsing a few samples and seeing how much of them is left
/// to be spelled. Block sorting is the better speller, so it wins where that is most of the text.
/// </summary>
internal static class Probe
{
    private const int MaxSamples = 3;
    private const int SampleBytes = 12 << 10;
    private const int BytesPerSample = 512 << 10;
    private const int MostSpelledPercent = 55;

    public static bool Suits(ReadOnlySpan<byte> block)
    {
        int samples = Math.Min(1 + (block.Length / BytesPerSample), MaxSamples), spelled = 0, total = 0;
        for (int index = 0; index < samples; index++)
        {
            int start = (int)(Math.Max(0L, block.Length - SampleBytes) * ((2 * index) + 1) / (2 * samples));
            ReadOnlySpan<byte> sample = block.Slice(start, Math.Min(block.Length, SampleBytes));
            sample = sample[(start == 0 ? 0 : sample[..(SampleBytes / 2)].IndexOf((byte)'\n') + 1)..];
            (spelled, total) = (spelled + SpelledBytes(sample), total + sample.Length);
        }

        return spelled * 100 < total * MostSpelledPercent;
    }

    private static int SpelledBytes(ReadOnlySpan<byte> sample)
    {
        // Text with hardly a digit or a separator is prose, and is not worth loading the parser for.
        int[] counts = Histogram.Count(sample);
        int signs = 0;
        foreach (byte sign in "0123456789\t,;|\""u8)
        {
            signs += counts[sign];
        }

        if (signs * 25 <= sample.Length || !TextShape.IsByteText(sample))
        {
            return sample.Length;
        }

        using Segment segment = new(sample, portable: false);
        return segment.Spelling.Length;
    }
}
