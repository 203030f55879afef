namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// What a table is made from: some text, which is not empty, and a weight for each byte value that needs a code.
/// </summary>
internal readonly ref struct Census
{
    private const int LeastSampleWeight = 1 << 24;

    private Census(ReadOnlySpan<byte> text, int scale, bool isSample)
    {
        Text = text;
        (Weights, Scale, IsSample) = (Histogram.Count(text), scale, isSample);
    }

    public ReadOnlySpan<byte> Text { get; }

    public int[] Weights { get; }

    /// <summary>The weight of one occurrence in the text.</summary>
    public int Scale { get; }

    /// <summary>Whether the table will code other text than this.</summary>
    public bool IsSample { get; }

    public static Census OfBlock(ReadOnlySpan<byte> block) => new(block, 1, isSample: false);

    /// <summary>
    /// Every byte value gets a small share on top of its count, the same for a sample of any size. The counts are scaled up so
    /// that a share can be far less than one occurrence.
    /// </summary>
    public static Census OfSample(ReadOnlySpan<byte> sample)
    {
        Census census = new(sample, 1 + (LeastSampleWeight / sample.Length), isSample: true);
        for (int value = 0; value < census.Weights.Length; value++)
        {
            census.Weights[value] = (census.Weights[value] * census.Scale) + (sample.Length * census.Scale / OneIn(value));
        }

        return census;
    }

    // Tabs and line ends are a writer's habit, so a sample that lacks them says little about the next text of its kind.
    private static int OneIn(int value) => value switch
    {
        '\t' or '\n' or '\r' => 1 << 9,
        >= ' ' and <= '~' => 1 << 16,
        _ => 1 << 18,
    };
}
