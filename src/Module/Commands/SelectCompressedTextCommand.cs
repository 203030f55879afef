using TextCompression.Binding;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Lines.Following;
using TextCompression.Codecs.Search;
using TextCompression.Codecs.Search.Merging;

namespace TextCompression.Commands;

/// <summary>Finds in compressed data the lines that Select-String would find in the original.</summary>
[Cmdlet(VerbsCommon.Select, "CompressedText", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(CompressedMatch), typeof(string), typeof(bool))]
public sealed class SelectCompressedTextCommand : LineInputCmdlet
{
    private BackgroundReadings _running = null!;
    private CompressedItems _items = null!;
    private TextSearch _search = null!;
    private SearchReporter _reporter = null!;
    private MergedTexts? _merged;
    private FollowedFiles? _followed;
    private bool _emphasizes;

    /// <summary>Whether -Quiet has its answer.</summary>
    private bool _hasFound;

    /// <summary>Regular expressions, of which a line must match one.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string[] Pattern { get; set; } = [];

    /// <summary>Files, with wildcards.</summary>
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 1)]
    [SupportsWildcards]
    public override string[]? Path { get; set; }

    /// <summary>Takes the patterns as plain text.</summary>
    [Parameter]
    public SwitchParameter SimpleMatch { get; set; }

    /// <summary>Tells upper case from lower.</summary>
    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    /// <summary>The culture by whose rules -SimpleMatch compares, or Ordinal, Invariant or Current.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public string? Culture { get; set; }

    /// <summary>Selects the lines that match no pattern.</summary>
    [Parameter]
    public SwitchParameter NotMatch { get; set; }

    /// <summary>Puts every match in a line into Matches, and not only the first.</summary>
    [Parameter]
    public SwitchParameter AllMatches { get; set; }

    /// <summary>How many lines to keep before and after each match: one number for both, or two.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateCount(1, 2)]
    [ValidateRange(0, int.MaxValue)]
    public int[]? Context { get; set; }

    /// <summary>Emits only the first match of each file or entry.</summary>
    [Parameter]
    public SwitchParameter List { get; set; }

    /// <summary>Emits only whether anything matches.</summary>
    [Parameter]
    public SwitchParameter Quiet { get; set; }

    /// <summary>Emits the lines as strings.</summary>
    [Parameter]
    public SwitchParameter Raw { get; set; }

    /// <summary>Shows a match without highlighting what matched.</summary>
    [Parameter]
    public SwitchParameter NoEmphasis { get; set; }

    /// <summary>Goes on searching what is added to the files, also across their rotation.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    /// <summary>The most time that one pattern may take on one line.</summary>
    [Parameter]
    [ValidateRange(0.001, 1e6)]
    public double MatchTimeoutSeconds { get; set; } = SearchQuery.DefaultTimeoutSeconds;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(Quiet && Raw, "-Quiet does not go with -Raw.");
        Refuse(Culture is not null && !SimpleMatch, "-Culture needs -SimpleMatch.");
        Refuse(Wait && Merge, "-Wait does not go with -Merge.");
        int[] context = Context is null || Raw || (Quiet && !List) ? [0] : Context;
        _search = new(new(Pattern)
        {
            SimpleMatch = SimpleMatch,
            CaseSensitive = CaseSensitive,
            Comparison = CultureArgument.Parse(Culture).CompareInfo,
            IsOrdinal = CultureArgument.IsOrdinal(Culture),
            NotMatch = NotMatch,
            AllMatches = AllMatches,
            FirstOnly = List || Quiet,
            LinesBefore = context[0],
            LinesAfter = context[^1],
            Timeout = TimeSpan.FromSeconds(MatchTimeoutSeconds),
        });
        _emphasizes = !NoEmphasis && CompressedMatch.CanEmphasize(Host);
        _reporter = new(_search, Times);
        _running = Hold(new BackgroundReadings(this, _reporter, Write) { HasAnswer = () => _hasFound });
        _merged = Merge && !Quiet ? new(this) : null;
        _followed = Wait ? Hold(new FollowedFiles(this)) : null;
        _items = new(this, Take);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _items.Finish();
        _followed?.Follow(until: () => _hasFound);
        if (Quiet && (Wait || !MyInvocation.ExpectingInput))
        {
            Answer();
        }

        _running.Finish();
        if (_merged is not null)
        {
            WriteMerged(_merged);
        }
    }

    private void Take(CompressedInput input)
    {
        if (_followed is not null)
        {
            _followed.Add(input, log => Follow(input, log));
        }
        else if (_merged is not null)
        {
            _merged.Add(input);
        }
        else
        {
            StartSearch(input);
        }
    }

    private IEnumerable<bool> Follow(CompressedInput input, FollowedLog log)
    {
        foreach (TextReport report in log.Read(_reporter.Reports, _followed!.FailureOf(input)))
        {
            Write(input, report);
            yield return log.HasCaughtUp || _hasFound;
        }
    }

    private void WriteMerged(MergedTexts texts)
    {
        foreach ((CompressedInput input, string? entry, MergedLine line) in texts.Lines(_search.RunToMerge))
        {
            WriteObject(Raw ? line.Line.Text : MatchOf(input, entry, _search.HitOf(line), times: null));
        }
    }

    private void StartSearch(CompressedInput input)
    {
        if (_hasFound)
        {
            return;
        }

        _running.Start(input);

        // Select-String answers -Quiet once for all of -Path, and once for each item that is piped in.
        if (Quiet && MyInvocation.ExpectingInput)
        {
            Answer();
        }

        _running.MakeRoom();
    }

    // An item that cannot be opened takes its turn like any other.
    private protected override void OnFailure(string item, Exception failure)
    {
        _running.Finish();
        base.OnFailure(item, failure);
    }

    private void Answer()
    {
        _running.Finish();
        if (!List)
        {
            WriteObject(_hasFound);
        }

        _hasFound = false;
    }

    private void Write(CompressedInput input, TextReport told)
    {
        if (told is not SearchReport report)
        {
            WriteProblem(input, told);
            return;
        }

        foreach (LineHit hit in report.Hits)
        {
            _hasFound = Quiet;
            if (!Quiet || List)
            {
                WriteObject(Raw ? hit.Line : MatchOf(input, report.Entry, hit, report.Times));
            }
        }
    }

    private CompressedMatch MatchOf(CompressedInput input, string? entry, LineHit hit, HitTimes? times) =>
        new(input.Path, entry, hit, _search.Query, _emphasizes, times);
}
