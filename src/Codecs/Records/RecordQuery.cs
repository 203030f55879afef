using TextCompression.Codecs.Search;
using TextCompression.Codecs.Times;

namespace TextCompression.Codecs.Records;

internal enum RecordFormat
{
    Csv,
    W3C,
    Json,
}

/// <summary>Which records to read, and how. What is null is found from the text, or plays no part.</summary>
internal sealed record RecordQuery
{
    public RecordFormat? Format { get; init; }

    public char? Delimiter { get; init; }

    /// <summary>Names for the columns. The text then has no header, unless <see cref="HeaderLine"/> says where.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    public int? HeaderLine { get; init; }

    /// <summary>Whether a row of nothing but delimiters is a record.</summary>
    public bool KeepsEmptyRows { get; init; }

    public PropertyChoice Properties { get; init; } = PropertyChoice.All;

    /// <summary>The member of each JSON object whose items are the records.</summary>
    public string? Expanded { get; init; }

    public SearchQuery? Search { get; init; }

    public TimeQuery? Times { get; init; }

    /// <summary>Whether something is given that only a table has.</summary>
    public bool DescribesTable => Delimiter is not null || Header is not null || HeaderLine is not null;

    /// <summary>Null where only the text can tell.</summary>
    public bool? IsJson => Format is { } format ? format == RecordFormat.Json
        : Expanded is not null ? true
        : DescribesTable ? false
        : null;
}
