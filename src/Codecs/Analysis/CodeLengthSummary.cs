using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Analysis;

/// <summary>
/// The averages and spread of the code lengths in one or more tables. Symbols that never occurred are left out.
/// </summary>
internal sealed class CodeLengthSummary
{
    private long _rows;
    private double _sum;
    private double _squareSum;
    private double _weightedSum;

    /// <summary>How many symbols were coded.</summary>
    public long Symbols { get; private set; }

    /// <summary>Weighted by frequency.</summary>
    public double? Average => _rows > 0 ? _weightedSum / Symbols : null;

    /// <summary>Over distinct symbols.</summary>
    public double? Mean => _rows > 0 ? _sum / _rows : null;

    public double? Variance => Mean is double mean ? Math.Max(0, (_squareSum / _rows) - (mean * mean)) : null;

    public void Add(IEnumerable<CodeEntry> table)
    {
        foreach (CodeEntry entry in table)
        {
            Symbols += entry.Count;
            if (entry is { Count: > 0, Code.Length: int length })
            {
                _rows++;
                _sum += length;
                _squareSum += (double)length * length;
                _weightedSum += (double)entry.Count * length;
            }
        }
    }
}
