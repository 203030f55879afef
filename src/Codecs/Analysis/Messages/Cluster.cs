namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>A template and the lines that it stands for.</summary>
/// <param name="Template">Their common outline.</param>
/// <param name="Usage">What they take up.</param>
/// <param name="First">The id of the outline that came first, whose first line is the example.</param>
internal sealed record Cluster(byte[] Template, Usage Usage, int First)
{
    public static Cluster Of(byte[] template, IEnumerable<Cluster> parts) => parts.Aggregate(
        new Cluster(template, default, int.MaxValue),
        (sum, part) => new(template, sum.Usage + part.Usage, Math.Min(sum.First, part.First)));
}
