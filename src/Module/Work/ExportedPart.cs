using System.Text;
using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;
using TextCompression.Codecs.Records.Rows;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>The columns of the rows that are written.</summary>
/// <param name="Delimiter">What goes between them.</param>
/// <param name="Names">The property that each takes.</param>
internal sealed record TableLayout(char Delimiter, string[] Names);

/// <summary>Records on their way into a file of their own, written to follow what the destination was found to hold.</summary>
internal sealed class ExportedPart : IDisposable
{
    private readonly WriterSettings _settings;
    private readonly CompressingSink _sink;
    private readonly RowWriter? _rows;
    private readonly StringBuilder _row = new();

    /// <param name="file">The file, which this takes over.</param>
    /// <param name="settings">How to compress, with the encoding.</param>
    /// <param name="held">What it is to follow.</param>
    /// <param name="table">Null for JSON.</param>
    /// <param name="escapesFormulas">See <see cref="RowWriter"/>.</param>
    public ExportedPart(OutputFile file, WriterSettings settings, HeldRecords held, TableLayout? table, bool escapesFormulas)
    {
        (File, _settings, Held, Table) = (file, settings, held, table);
        _sink = new(new(settings, file), new TextJoiner(settings.Encoding!.Value, inFile: true), finished: _ => { });
        _rows = table is null ? null : new(table.Delimiter, escapesFormulas);
    }

    public OutputFile File { get; }

    public HeldRecords Held { get; }

    public TableLayout? Table { get; }

    public int CodePage => _settings.Encoding!.Value.CodePage;

    private bool HasHeader => Table is not null && Held.Columns is null;

    /// <summary>Writes what must come before the first record.</summary>
    public void Begin()
    {
        if (Held.EndsInsideLine)
        {
            AddLine("");
        }

        if (HasHeader)
        {
            AddRow(Table!.Names);
        }
    }

    public void AddLine(string line) => _sink.Add(line);

    public void AddRow(ReadOnlySpan<string?> values)
    {
        _rows!.Write(values, _row.Clear());
        AddLine(_row.ToString());
    }

    public void Finish() => _sink.Finish();

    /// <summary>Gives the records of this finished part to another, whose columns must be among its own.</summary>
    public void CopyTo(ExportedPart other)
    {
        File.Stream.Dispose();
        using Stream stream = Platform.Current.OpenRead(File.TemporaryPath);
        using SourceBuffer source = new(stream);
        TextSettings settings = new()
        {
            Reader = ReaderSettings.For(_settings),
            Recorded = _settings.Encoding,
            MaxLineBytes = TextSettings.LargestMaxLineBytes,
            CutsLongLines = Table is not null,
        };
        TextSource text = new(() => FormatCatalog.For(_settings.Chain).CreateReader(source, settings.Reader), settings);
        if (Table is null)
        {
            foreach (string line in text.Lines().Where(line => line.Length > 0))
            {
                other.AddLine(line);
            }

            return;
        }

        int[] places = Array.ConvertAll(other.Table!.Names, name => Array.FindIndex(
            Table.Names, own => own.Equals(name, StringComparison.OrdinalIgnoreCase)));
        foreach (object? item in new RecordReader(OwnRows(Table), new Cells()).Read(text).SelectMany(batch => batch))
        {
            object?[] cells = item as object?[] ?? throw ((RecordProblem)item!).ToException();
            other.AddRow(Array.ConvertAll(places, place => place < 0 ? null : (string?)cells[place]));
        }
    }

    public void Dispose() => _sink.Dispose();

    private RecordQuery OwnRows(TableLayout table) => new()
    {
        Delimiter = table.Delimiter,
        Header = [.. table.Names.Select((_, place) => $"{place}")],
        HeaderLine = !HasHeader ? null : Held.EndsInsideLine ? 2 : 1,
        KeepsEmptyRows = true,
    };

    private sealed class Cells : IObjectMaker
    {
        public bool IsReserved(string name) => false;

        public object Make(PropertyMap map, ReadOnlySpan<object?> values) => values.ToArray();
    }
}
