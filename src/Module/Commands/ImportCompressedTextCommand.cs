using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;
using TextCompression.Codecs.Times;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Streams the objects in CSV, W3C logs and JSON, as Import-Csv and ConvertFrom-Json make them.</summary>
[Cmdlet(VerbsData.Import, "CompressedText", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(PSObject))]
public sealed class ImportCompressedTextCommand : TextInputCmdlet
{
    private CompressedItems _items = null!;
    private RecordReader _reader = null!;

    /// <summary>How the records are written, where the content does not show it.</summary>
    [Parameter]
    [ValidateSet(RecordArguments.Csv, RecordArguments.Tsv, RecordArguments.W3C, RecordArguments.Json, RecordArguments.JsonLines)]
    public string? Format { get; set; }

    /// <summary>What separates the fields of a row.</summary>
    [Parameter]
    [ValidateNotNull]
    public char? Delimiter { get; set; }

    /// <summary>Names for the columns.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    /// <summary>The number of the line that holds the header.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? HeaderLine { get; set; }

    /// <summary>Makes objects of rows that have nothing but delimiters.</summary>
    [Parameter]
    public SwitchParameter KeepEmptyRows { get; set; }

    /// <summary>The properties to make, with wildcards; all by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Property { get; set; }

    /// <summary>The property of each JSON object whose items are the records.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ExpandProperty { get; set; }

    /// <summary>Regular expressions, of which a record's text must match one.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Pattern { get; set; }

    /// <summary>Takes the patterns as plain text.</summary>
    [Parameter]
    public SwitchParameter SimpleMatch { get; set; }

    /// <summary>Tells upper case from lower in the patterns.</summary>
    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        RecordQuery query = new()
        {
            Format = RecordArguments.FormatOf(Format),
            Delimiter = RecordArguments.DelimiterOf(Delimiter, Format),
            Header = Header,
            HeaderLine = HeaderLine,
            KeepsEmptyRows = KeepEmptyRows,
            Properties = RecordArguments.ChoiceOf(Property),
            Expanded = ExpandProperty,
            Search = Pattern is null ? null : new(Pattern) { SimpleMatch = SimpleMatch, CaseSensitive = CaseSensitive },
            Times = Times.Window == TimeWindow.Always ? null : Times,
        };
        Refuse(query is { IsJson: true, DescribesTable: true }, "-Delimiter, -Header and -HeaderLine do not go with JSON.");
        Refuse(query is { IsJson: false, Expanded: not null }, "-ExpandProperty goes only with JSON.");
        Refuse(
            query.Format == RecordFormat.W3C && (Header is not null || HeaderLine is not null),
            "A W3C log names its own columns, so it takes no -Header or -HeaderLine.");
        Refuse(Header?.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Header?.Length, "-Header has a name twice.");
        Refuse(Pattern is null && (SimpleMatch || CaseSensitive), "-SimpleMatch and -CaseSensitive need a -Pattern.");
        _reader = new(query, new CustomObjects());
        _items = new(this, Read);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void Read(CompressedInput input)
    {
        (Stream opened, TextSettings settings) = OpenText(input);
        using Stream stream = Watch(opened, input.Name);
        using SourceBuffer source = new(stream);
        string name = input.Name;
        bool lacksNewline = false;
        settings = settings with { Reader = settings.Reader with { Warn = Warn }, CutsLongLines = true };
        foreach (TextSource text in TextSource.In(source, DetectText(input, source), settings))
        {
            name = NameOf(input, text.Entry);
            Attempt(name, () => Write(text, name));

            // JSON values need nothing between them.
            if (lacksNewline && !_reader.HasReadJson)
            {
                WriteWarning($"{name}: {Utf8Reader.MissingNewlineWarning}");
            }

            (name, lacksNewline) = (input.Name, false);
        }

        void Warn(string message)
        {
            if (message == Utf8Reader.MissingNewlineWarning)
            {
                lacksNewline = true;
            }
            else
            {
                WriteWarning($"{name}: {message}");
            }
        }
    }

    private void Write(TextSource text, string name)
    {
        HashSet<string> warnings = [];
        foreach (List<object?> batch in _reader.Read(text))
        {
            foreach (object? item in batch)
            {
                if (item is not RecordProblem problem)
                {
                    WriteObject(item);
                }
                else if (problem.Error is not null)
                {
                    Report(name, problem.ToException());
                }
                else if (warnings.Add(problem.Message))
                {
                    WriteWarning($"{name}: {problem}");
                }
            }

            HeapTrimmer.AfterBatch();
        }
    }
}
