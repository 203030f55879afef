using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Analysis;

/// <summary>The figures that describe an input and the code that a chain's last method gave it, summed over its blocks.</summary>
internal sealed class CodeStatistics
{
    private readonly long[] _byteCounts = new long[256];

    public CodeLengthSummary Lengths { get; } = new();

    public long? PayloadBits { get; private set; }

    public long? TableBytes { get; private set; }

    /// <summary>What was reported of the first block.</summary>
    public Inspection? First { get; private set; }

    /// <summary>Order-0 bits for each byte.</summary>
    public double? Entropy
    {
        get
        {
            double total = _byteCounts.Sum();
            return total > 0
                ? _byteCounts.Where(count => count > 0).Sum(count => count / total * Math.Log2(total / count))
                : null;
        }
    }

    /// <summary>Bits for each coded symbol. Where symbols have no codes of their own, that is the payload's share.</summary>
    public double? AverageCodeLength => Lengths.Average ?? (Lengths.Symbols > 0 ? PayloadBits / (double)Lengths.Symbols : null);

    public static CodeStatistics Of(Stream input, WriterSettings settings)
    {
        CodeStatistics statistics = new();
        Method last = settings.Chain.Methods[^1];
        Inspector.ForEachBlock(input, settings, block =>
        {
            statistics.AddBytes(block.Span);
            if (last.HasTrace)
            {
                Inspection inspection = new() { Table = last.HasCodeTable ? [] : null };
                using PackedBlock packed = settings.Chain.Compress(block.Span, settings.Method with { Inspection = inspection });
                statistics.AddCode(inspection, packed.Payload.Length);
            }
        });
        return statistics;
    }

    public void AddBytes(ReadOnlySpan<byte> bytes)
    {
        int[] counts = Histogram.Count(bytes);
        for (int value = 0; value < counts.Length; value++)
        {
            _byteCounts[value] += counts[value];
        }
    }

    private void AddCode(Inspection inspection, int packedLength)
    {
        First ??= inspection;
        if (inspection.PayloadBits is long bits)
        {
            PayloadBits = (PayloadBits ?? 0) + bits;
            TableBytes = (TableBytes ?? 0) + packedLength - ((bits + 7) / 8);
        }

        Lengths.Add(inspection.Table ?? []);
    }
}
