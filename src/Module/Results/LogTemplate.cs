using TextCompression.Codecs.Analysis.Messages;

namespace TextCompression;

/// <summary>One kind of line in a log, and what its lines take up.</summary>
public sealed class LogTemplate
{
    private readonly MessageRow _row;
    private readonly Usage _whole;

    private LogTemplate(MessageRow row, Usage whole, string source) => (_row, _whole, Source) = (row, whole, source);

    /// <summary>The template, with a placeholder for each field.</summary>
    public string Symbol => _row.Symbol;

    /// <summary>Its lines.</summary>
    public long Count => _row.Usage.Lines;

    /// <summary>Their share of all lines.</summary>
    public double Probability => (double)Count / _whole.Lines;

    /// <summary>Their bytes in UTF-8, with their line breaks.</summary>
    public long OriginalBytes => _row.Usage.Bytes;

    /// <summary>An estimate of what Columns spends on them.</summary>
    public long CompressedBytes => (long)Math.Round(_row.Usage.PackedBytes);

    /// <summary>The first of them.</summary>
    public string Example => _row.Example;

    /// <summary>A regular expression that all of them match.</summary>
    public string Pattern => _row.Pattern;

    /// <summary>Their share of the text's bytes.</summary>
    public double OriginalShare => (double)OriginalBytes / _whole.Bytes;

    /// <summary>Their share of what Columns spends on the text.</summary>
    public double CompressedShare => _row.Usage.PackedBytes / _whole.PackedBytes;

    /// <summary>The file, or "(text)" or "(bytes)".</summary>
    public string Source { get; }

    /// <summary>The template, so that rows compare by it.</summary>
    public override string ToString() => Symbol;

    internal static LogTemplate[] From(List<MessageRow> rows, string source)
    {
        Usage whole = rows.Aggregate(default(Usage), (sum, row) => sum + row.Usage);
        return [.. rows.Select(row => new LogTemplate(row, whole, source))];
    }
}
