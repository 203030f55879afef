namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Tells from a few samples whether a block is made of templates and fields.</summary>
internal static class Probe
{
    private const int Samples = 4;
    private const int SampleBytes = 12 << 10;

    public static bool Suits(ReadOnlySpan<byte> block)
    {
        int samples = Math.Clamp(block.Length / (16 * SampleBytes), 1, Samples), suited = 0;
        for (int index = 0; index < samples; index++)
        {
            ReadOnlySpan<byte> sample = block[(int)(Math.Max(0L, block.Length - SampleBytes) * ((2 * index) + 1) / (2 * samples))..];
            sample = sample[..Math.Min(sample.Length, SampleBytes)];
            suited += TextShape.IsByteText(sample) && IsStructured(sample) ? 1 : 0;
        }

        return 2 * suited >= samples;
    }

    private static bool IsStructured(ReadOnlySpan<byte> sample)
    {
        int[] counts = Histogram.Count(sample);
        int digits = counts.Skip('0').Take(10).Sum();
        return digits * 20 > sample.Length;
    }
}
