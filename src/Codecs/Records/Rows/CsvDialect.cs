namespace TextCompression.Codecs.Records.Rows;

/// <summary>How a table is written, as far as its start and the user tell.</summary>
/// <param name="Syntax">Its delimiter.</param>
/// <param name="Start">Where its header starts, or its first row if it has none.</param>
/// <param name="TypeName">What its #TYPE line says.</param>
/// <param name="Doubt">A warning of a guess that could be wrong.</param>
internal sealed record CsvDialect(CsvSyntax Syntax, int Start, string? TypeName, RecordProblem? Doubt)
{
    /// <param name="sample">The start of the text.</param>
    /// <param name="isWhole">Whether that is all of it.</param>
    /// <param name="query">What the user has said.</param>
    public static CsvDialect Of(ReadOnlySpan<byte> sample, bool isWhole, RecordQuery query)
    {
        Preamble preamble = Preamble.Of(sample, query);
        if (preamble.End == sample.Length && !isWhole)
        {
            throw Failure.Limit($"Its first {sample.Length:N0} bytes hold no header.");
        }

        bool seeksTitle = query is { Header: null, HeaderLine: null };
        List<TableSample> readings = [];
        foreach (char delimiter in (query.Delimiter ?? preamble.Delimiter)?.ToString() ?? ",;\t|")
        {
            readings.Add(new(sample[preamble.End..], isWhole, new(delimiter), seeksTitle));
        }

        TableSample table = Choose(readings);
        int start = preamble.End + table.HeaderStart;
        RecordProblem? doubt = seeksTitle ? DoubtOf(sample, preamble, table) : null;
        return new(table.Syntax, start, preamble.TypeName, doubt);
    }

    /// <summary>The first reading stands where no other does better.</summary>
    private static TableSample Choose(List<TableSample> readings)
    {
        List<TableSample> best = readings.FindAll(reading => reading.HasColumns);
        best = best.Exists(reading => reading.IsTidy) ? best.FindAll(reading => reading.IsTidy) : best;

        // Quotes that all fit, around whole lines, outweigh the delimiters inside them.
        if (best.Count == 0 || (readings[0].IsTidy && !best[0].IsTidy && !readings[0].HasColumns && best[0].Fit < 1))
        {
            return readings[0];
        }

        double fit = best.Max(reading => reading.Fit);
        best = best.FindAll(reading => reading.Fit == fit);
        return best.Count == 1 || fit == 0 ? best[0] : throw new CompressionException(
            CompressionError.UnknownFormat,
            $"Its rows split evenly at {string.Join(" and at ", best.Select(NameOfDelimiter))}. Say which with -Delimiter.");
    }

    private static string NameOfDelimiter(TableSample reading) =>
        reading.Syntax.Delimiter == '\t' ? "tabs" : $"'{reading.Syntax.Delimiter}'";

    private static RecordProblem? DoubtOf(ReadOnlySpan<byte> sample, Preamble preamble, TableSample table)
    {
        LineCounter lines = new(1);
        if (table.HasTitle)
        {
            long title = lines.At(sample, preamble.End), header = lines.At(sample, preamble.End + table.HeaderStart);
            return new(title, $"This is taken for a title, and line {header} for the header. Say which it is with -HeaderLine.");
        }

        if (preamble.LastComment is int comment && table.Width > 1
            && table.Syntax.Split(sample[comment..Utf8Lines.EndOf(sample, comment)]) is var names
            && names.Count == table.Width && names[^1].Length > 0)
        {
            long line = lines.At(sample, comment);
            return new(line, $"This starts with # and is taken for a comment. If it is the header, give -HeaderLine {line}.");
        }

        return null;
    }
}
