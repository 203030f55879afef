namespace TextCompression.Codecs.Records.Rows;

/// <summary>Finds the rows of a W3C log, each under the latest #Fields line.</summary>
internal sealed class W3CCutter(RecordQuery query, IObjectMaker maker, int maxBytes) : RowCutter(maxBytes)
{
    private W3CParser? _parser;
    private byte[] _fields = [];
    private bool _hasReportedNoFields;

    public static ReadOnlySpan<byte> Directive => "#Fields:"u8;

    /// <summary>Whether a text starts as a W3C log does. Some of Exchange's have a plain header above their directives.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        for (int start = 0, end, rows = 0; start < text.Length && rows < 2; start = Utf8Lines.After(text, end))
        {
            ReadOnlySpan<byte> line = Utf8Text.TrimStart(text[start..(end = Utf8Lines.EndOf(text, start))]);
            if (line.StartsWith(Directive))
            {
                return true;
            }

            rows += line is [] or [(byte)'#', ..] ? 0 : 1;
        }

        return false;
    }

    protected override CsvSyntax? SyntaxOf(ReadOnlySpan<byte> row) => HasOpenText && row is [(byte)'#', ..] ? null : _parser?.Csv;

    protected override void Take(ReadOnlySpan<byte> text, int start, int end)
    {
        // IIS and the firewall leave NULs where they set room aside.
        while (text[start..end] is [0, ..] || text[start..end].StartsWith(Utf8Text.ByteOrderMark))
        {
            start += text[start] == 0 ? 1 : Utf8Text.ByteOrderMark.Length;
        }

        ReadOnlySpan<byte> row = text[start..end];
        if (row is [(byte)'#', ..])
        {
            Add(start, end, parser: null);
            if (row.StartsWith(Directive))
            {
                NameFields(Utf8Text.TrimStart(row[Directive.Length..]), start);
            }
        }
        else if (Utf8Text.TrimStart(row).IsEmpty || row.SequenceEqual(_fields))
        {
        }
        else if (_parser is not null)
        {
            Add(start, end, _parser);
        }
        else if (!_hasReportedNoFields && !IsNamedAgain(row, text[end..]))
        {
            _hasReportedNoFields = true;
            ReportMalformed(start, "No #Fields line names the columns of this row, or of any up to the next such line.");
        }
    }

    private static bool IsNamedAgain(ReadOnlySpan<byte> row, ReadOnlySpan<byte> later) =>
        later.IndexOf(Directive) is >= 0 and int next && Utf8Text.TrimStart(later[(next + Directive.Length)..]).StartsWith(row);

    private void NameFields(ReadOnlySpan<byte> fields, int position)
    {
        // IIS repeats the line at each restart.
        if (_parser is not null && fields.SequenceEqual(_fields))
        {
            return;
        }

        (_fields, _parser, _hasReportedNoFields) = (fields.ToArray(), null, true);
        try
        {
            _parser = new(fields, query, maker);
        }
        catch (CompressionException failure)
        {
            Report(new(LineAt(position), failure.Message, failure.Error));
        }
    }
}
