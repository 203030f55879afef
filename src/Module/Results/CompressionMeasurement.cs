using TextCompression.Codecs.Analysis;

namespace TextCompression;

/// <summary>How one method did on one input. A figure that does not apply is null.</summary>
public sealed class CompressionMeasurement
{
    private readonly Trial _trial;
    private readonly CodeStatistics _code;

    internal CompressionMeasurement(string source, string method, Trial trial, CodeStatistics code)
    {
        (Source, Method, _trial, _code) = (source, method, trial, code);
        TableBytes = code.TableBytes;
    }

    /// <summary>The file's path, or (text) or (bytes).</summary>
    public string Source { get; }

    /// <summary>The method or chain.</summary>
    public string Method { get; }

    /// <summary>The options that were given, and those that the method picked.</summary>
    public string? Options { get; internal init; }

    /// <summary>The length of what was measured, which is the sample's where there was one.</summary>
    public long OriginalBytes => _trial.OriginalBytes;

    /// <summary>All that Compress-Text writes.</summary>
    public long CompressedBytes => _trial.CompressedBytes;

    /// <summary>Compressed over original, so smaller is better.</summary>
    public double? Ratio => OriginalBytes > 0 ? (double)CompressedBytes / OriginalBytes : null;

    /// <summary>100 * (1 - Ratio).</summary>
    public double? SavingsPercent => 100 * (1 - Ratio);

    /// <summary>Compressed bits for each original byte.</summary>
    public double? BitsPerByte => 8 * Ratio;

    /// <summary>The length of the output as Base64.</summary>
    public long Base64Length => _trial.Base64Length;

    /// <summary>The coded symbols alone.</summary>
    public long? PayloadBits => _code.PayloadBits;

    /// <summary>
    /// Tables and other side data. For records it is the trained table's file, which CompressedBytes leaves out.
    /// </summary>
    public long? TableBytes { get; internal init; }

    /// <summary>The input's order-0 bits for each byte.</summary>
    public double? Entropy => _code.Entropy;

    /// <summary>Bits for each symbol, weighted by frequency.</summary>
    public double? AverageCodeLength => _code.AverageCodeLength;

    /// <summary>Bits for each distinct symbol.</summary>
    public double? MeanCodeLength => _code.Lengths.Mean;

    /// <summary>The spread of the code lengths about that mean.</summary>
    public double? CodeLengthVariance => _code.Lengths.Variance;

    /// <summary>The square root of the variance.</summary>
    public double? CodeLengthStandardDeviation => CodeLengthVariance is double variance ? Math.Sqrt(variance) : null;

    /// <summary>Millions of original bytes compressed in a second.</summary>
    public double? CompressMBps => Speed(_trial.Compress);

    /// <summary>Millions of original bytes expanded and compared in a second.</summary>
    public double? ExpandMBps => Speed(_trial.Expand);

    /// <summary>Managed memory allocated by one round trip. Pooled buffers that were used again do not count.</summary>
    public long? AllocatedBytes => _trial.Compress.AllocatedBytes + _trial.Expand.AllocatedBytes;

    /// <summary>Whether the output expanded to the input.</summary>
    public bool RoundTrip => _trial.RoundTrip;

    /// <summary>Whether a sample stood in for the input.</summary>
    public bool Sampled { get; internal init; }

    /// <summary>The passes over the first block, for a method that makes several.</summary>
    public CompressionPass[]? Passes =>
        _code.First is { Passes.Count: > 0 } first
            ? [.. first.Passes.Select((pass, index) => new CompressionPass(index + 1, pass))]
            : null;

    private double? Speed(Cost cost) => OriginalBytes > 0 ? OriginalBytes / 1e6 / Math.Max(cost.Time.TotalSeconds, 1e-7) : null;
}
