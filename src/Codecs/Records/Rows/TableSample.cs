using System.Globalization;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>The first rows of a text as one delimiter would split them, and how much they then look like a table.</summary>
internal sealed class TableSample
{
    private const int MostRows = 40;
    private const int MostTitleRows = 12;

    /// <summary>The share of rows that must be as wide as a header below a title. A few may be notes or totals.</summary>
    private const double FitBelowTitle = 0.75;

    private readonly List<Row> _rows = [];

    public TableSample(ReadOnlySpan<byte> text, bool isWhole, CsvSyntax syntax, bool seeksTitle)
    {
        Syntax = syntax;
        bool followsEmpty = false;
        for (int start = 0; start < text.Length && _rows.Count < MostRows;)
        {
            (int length, bool isQuoted) = (0, false);
            if (syntax.FindRowEnd(text[start..], ref length, ref isQuoted, mayGoOn: !isWhole) < 0 && _rows.Count > 0)
            {
                break;
            }

            ReadOnlySpan<byte> row = text.Slice(start, length);
            bool isEmpty = syntax.HasNoValue(row);
            if (!isEmpty)
            {
                _rows.Add(new(start, syntax.Split(row), syntax.IsTidy(row), followsEmpty));
            }

            (start, followsEmpty) = (Utf8Lines.After(text, start + length), isEmpty);
        }

        if (_rows.Count > 0)
        {
            int header = seeksTitle ? FindHeader() : 0;
            List<Row> body = Below(header);
            (HeaderStart, HasTitle) = (seeksTitle ? _rows[header].Start : 0, header > 0);
            (Width, Fit) = (_rows[header].Cells.Count, FitOf(header));
            HasColumns = Width > 1 && (syntax.Delimiter == ',' || 2 * body.Count(row => row.Cells.Count > 1) >= body.Count);
            IsTidy = _rows[header].IsTidy && body.TrueForAll(row => row.IsTidy);
        }
    }

    public CsvSyntax Syntax { get; }

    public int HeaderStart { get; }

    public bool HasTitle { get; }

    /// <summary>How many fields the header has.</summary>
    public int Width { get; }

    public bool HasColumns { get; }

    /// <summary>The share of rows that are as wide as the header; 0 where there are none.</summary>
    public double Fit { get; }

    /// <inheritdoc cref="CsvSyntax.IsTidy"/>
    public bool IsTidy { get; }

    private static bool IsNumber(string cell) => cell is [(>= '0' and <= '9') or '-' or '+' or '.', ..]
        && double.TryParse(cell, NumberStyles.Any, CultureInfo.InvariantCulture, out _);

    /// <summary>
    /// The first row, unless a later one is wider than all before it, reads like names and fits the rows below.
    /// </summary>
    private int FindHeader()
    {
        for (int index = 1, widest = _rows[0].UsedWidth; index < Math.Min(_rows.Count - 1, MostTitleRows); index++)
        {
            Row row = _rows[index];
            bool standsOut = widest == 1 || row.FollowsEmpty || _rows[index + 1].Cells.Exists(IsNumber);
            if (row.UsedWidth > widest && standsOut && row.ReadsLikeNames && FitOf(index) >= FitBelowTitle)
            {
                return index;
            }

            widest = Math.Max(widest, row.UsedWidth);
        }

        return 0;
    }

    private List<Row> Below(int header) => _rows.GetRange(header + 1, _rows.Count - header - 1);

    private double FitOf(int header) =>
        Below(header).Count(row => row.Cells.Count == _rows[header].Cells.Count) / Math.Max(1.0, _rows.Count - header - 1);

    private sealed record Row(int Start, List<string> Cells, bool IsTidy, bool FollowsEmpty)
    {
        /// <summary>A spreadsheet pads a title with empty cells.</summary>
        public int UsedWidth => Cells.FindLastIndex(cell => cell.Length > 0) + 1;

        public bool ReadsLikeNames =>
            !Cells.Exists(IsNumber) && Cells.Take(UsedWidth).Distinct(StringComparer.OrdinalIgnoreCase).Count() == UsedWidth;
    }
}
