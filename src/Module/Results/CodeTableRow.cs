using TextCompression.Codecs.Methods;

namespace TextCompression;

/// <summary>The code that a method gives one symbol or phrase.</summary>
public sealed class CodeTableRow
{
    private readonly CodeEntry _entry;

    private CodeTableRow(CodeEntry entry, long total) =>
        (_entry, Probability) = (entry, total > 0 ? (double)entry.Count / total : null);

    /// <summary>The symbol, with blanks and control bytes made visible.</summary>
    public string Symbol => _entry.Label ?? Notation.Printable(Bytes);

    /// <summary>Its bytes; none for a shift or an escape.</summary>
    public byte[] Bytes => _entry.Bytes;

    /// <summary>How often it was coded.</summary>
    public long Count => _entry.Count;

    /// <summary>Its share of all coded symbols.</summary>
    public double? Probability { get; }

    /// <summary>Its bits.</summary>
    public string? Code => _entry.Code;

    /// <summary>How many bits that is.</summary>
    public int? Length => Code?.Length;

    /// <summary>Its group, mode or context.</summary>
    public string? Group => _entry.Group;

    /// <summary>The symbol and its code.</summary>
    public override string ToString() => $"{Symbol}={Code}";

    internal static CodeTableRow[] From(IReadOnlyCollection<CodeEntry> entries)
    {
        long total = entries.Sum(entry => entry.Count);
        return [.. entries.Select(entry => new CodeTableRow(entry, total))];
    }
}
