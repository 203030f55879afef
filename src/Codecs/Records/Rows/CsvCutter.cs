namespace TextCompression.Codecs.Records.Rows;

/// <summary>Finds the header and the rows of CSV.</summary>
internal sealed class CsvCutter : RowCutter
{
    private readonly CsvDialect _dialect;
    private readonly RecordQuery _query;
    private readonly IObjectMaker _maker;
    private CsvParser? _parser;

    /// <summary>Its first piece must be the text that the dialect was found in.</summary>
    public CsvCutter(CsvDialect dialect, RecordQuery query, IObjectMaker maker, int maxBytes)
        : base(maxBytes)
    {
        (_dialect, _query, _maker, Position) = (dialect, query, maker, dialect.Start);
        if (dialect.Doubt is { } doubt)
        {
            Report(doubt);
        }

        if (query is { Header: { } names, HeaderLine: null })
        {
            _parser = ParserFor(names, headerText: null, line: 1);
        }
    }

    /// <summary>The names in a header. Import-Csv drops the empty ones at its end.</summary>
    public static List<string> NamesIn(ReadOnlySpan<byte> header, CsvSyntax syntax)
    {
        List<string> names = syntax.Split(header);
        int count = Math.Max(1, names.FindLastIndex(name => name.Length > 0) + 1);
        return names.GetRange(0, count);
    }

    protected override CsvSyntax SyntaxOf(ReadOnlySpan<byte> row) => _dialect.Syntax;

    protected override void Take(ReadOnlySpan<byte> text, int start, int end)
    {
        if (_parser is not null)
        {
            Add(start, end, _parser);
            return;
        }

        ReadOnlySpan<byte> header = text[start..end];
        _parser = _query.Header is { } given
            ? ParserFor(given, headerText: null, LineAt(start))
            : ParserFor(NamesIn(header, _dialect.Syntax), header.ToArray(), LineAt(start));
    }

    protected override void Miss()
    {
        if (_parser is null)
        {
            throw RecordProblem.Malformed("Its header has a quote that is never closed, or is longer than -MaxLineBytes.");
        }
    }

    private CsvParser ParserFor(IReadOnlyList<string> names, byte[]? headerText, long line)
    {
        ColumnNames header = new(names, _query, _maker, $"To name the columns yourself, give -Header with -HeaderLine {line}.");
        if (header.HasUnnamed)
        {
            Report(new(line, "Columns without a name are called H1, H2 and so on."));
        }

        PropertyMap map = header.Map with { TypeName = _query.Properties.IsAll ? _dialect.TypeName : null };
        return new(_dialect.Syntax, header, map, _query, _maker) { HeaderText = headerText };
    }
}
