using TextCompression.Binding;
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
    /// <summary>Those that the text in hand has had, since each is given once.</summary>
    private readonly HashSet<string> _warnings = [];
    private BackgroundReadings _running = null!;
    private CompressedItems _items = null!;
    private TextReport? _missingNewline;
    private bool? _filesMayWait;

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
        RecordReader reader = new(query, new CustomObjects());
        _running = Hold(new BackgroundReadings(this, reader, Write) { CutsLongLines = true });
        _items = new(this, Start);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        _items.TakeInput();

        // A script may change a file as soon as it has piped it.
        if (!(_filesMayWait ??= MyInvocation.ExpectingInput && Upstream.OnlyLists(this)))
        {
            _running.Finish();
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _items.Finish();
        _running.Finish();
    }

    // An item that cannot be opened takes its turn like any other.
    private protected override void OnFailure(string item, Exception failure)
    {
        _running.Finish();
        base.OnFailure(item, failure);
    }

    private void Start(CompressedInput input)
    {
        _running.Start(input);
        _running.MakeRoom();
    }

    private void Write(CompressedInput input, TextReport report)
    {
        switch (report)
        {
            case RecordReport records:
                WriteRecords(input, records);
                break;
            case { Warning: Utf8Reader.MissingNewlineWarning }:
                _missingNewline = report;
                break;
            case { Warning: not null }:
                WriteProblem(input, report);
                break;
            default:
                EndText(input, report);
                break;
        }
    }

    private void WriteRecords(CompressedInput input, RecordReport records)
    {
        foreach (object? item in records.Items)
        {
            if (item is not RecordProblem problem)
            {
                WriteObject(item);
            }
            else if (problem.Error is not null)
            {
                WriteProblem(input, new(records.Entry) { Failure = problem.ToException() });
            }
            else if (_warnings.Add(problem.Message))
            {
                WriteProblem(input, new(records.Entry) { Warning = problem.ToString() });
            }
        }
    }

    private void EndText(CompressedInput input, TextReport last)
    {
        if (last.Failure is not null)
        {
            WriteProblem(input, last);
        }

        // JSON values need nothing between them.
        if (_missingNewline is not null && last is not RecordsEnd { WereJson: true })
        {
            WriteProblem(input, _missingNewline);
        }

        _missingNewline = null;
        _warnings.Clear();
    }
}
