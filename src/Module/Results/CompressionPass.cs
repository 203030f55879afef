using TextCompression.Codecs.Analysis;
using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>One pass of a method that is applied to its own output.</summary>
public sealed class CompressionPass
{
    private readonly CodingPass _pass;
    private readonly CodeLengthSummary _lengths = new();

    internal CompressionPass(int number, CodingPass pass)
    {
        (Pass, _pass) = (number, pass);
        _lengths.Add(pass.Table);
    }

    /// <summary>Its number, from 1.</summary>
    public int Pass { get; }

    /// <summary>Its whole output, tables included.</summary>
    public long CompressedBytes => _pass.OutputBytes;

    /// <summary>Its coded symbols alone.</summary>
    public long PayloadBits => _pass.PayloadBits;

    /// <summary>Bits for each symbol, weighted by frequency.</summary>
    public double? AverageCodeLength => _lengths.Average;

    /// <summary>Bits for each distinct symbol.</summary>
    public double? MeanCodeLength => _lengths.Mean;

    /// <summary>The spread of the code lengths about that mean.</summary>
    public double? CodeLengthVariance => _lengths.Variance;

    /// <summary>The length of each symbol's code, in the order of its table.</summary>
    public int[] CodeLengths => [.. _pass.Table.Select(entry => entry.Code?.Length ?? 0)];

    /// <summary>The pass and its size.</summary>
    public override string ToString() => $"{Pass}: {CompressedBytes} bytes";
}
