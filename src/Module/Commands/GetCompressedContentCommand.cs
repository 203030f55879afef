using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Lines.Following;
using TextCompression.Codecs.Search.Merging;
using TextCompression.Codecs.Times;
using TextCompression.Work;

namespace TextCompression.Commands;

/// <summary>Streams the lines of compressed data, as Get-Content does those of a file.</summary>
[Cmdlet(VerbsCommon.Get, "CompressedContent", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(string), typeof(string[]))]
public sealed class GetCompressedContentCommand : LineInputCmdlet
{
    /// <summary>
    /// So few lines nearly always lie in one block, and other threads would only decode blocks that no one reads.
    /// </summary>
    private const int FewLines = 10_000;

    private CompressedItems _items = null!;
    private MergedTexts? _merged;
    private FollowedFiles? _followed;

    /// <summary>How many lines to read from each item.</summary>
    [Parameter]
    [Alias("First", "Head")]
    [ValidateRange(0L, long.MaxValue)]
    public long? TotalCount { get; set; }

    /// <summary>How many lines to read from the end of each item.</summary>
    [Parameter]
    [Alias("Last")]
    [ValidateRange(0, int.MaxValue)]
    public int? Tail { get; set; }

    /// <summary>How many lines to pass over at the start of each item.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long Skip { get; set; }

    /// <summary>How many lines to send down the pipeline in one array; 0 sends all in one.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long ReadCount { get; set; } = 1;

    /// <summary>Emits each item as one string, with its line breaks.</summary>
    [Parameter]
    public SwitchParameter Raw { get; set; }

    /// <summary>The text that ends each line, in place of the line breaks.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    /// <summary>Goes on with the lines that are added to the files, also across their rotation.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    /// <summary>The most bytes that one item may expand to. With -Raw the default is 512 MB; otherwise there is none.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long? MaxBytes { get; set; }

    private bool HasWindow => Times.Window != TimeWindow.Always;

    /// <summary>Get-Content takes a line feed to stand for any line break.</summary>
    private string? OwnDelimiter => Delimiter == "\n" ? null : Delimiter;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(Tail is not null && (TotalCount is not null || Skip > 0), "-Tail does not go with -TotalCount or -Skip.");
        Refuse(Raw && ((TotalCount ?? Tail) is not null || Skip > 0), "-Raw does not go with -TotalCount, -Tail or -Skip.");
        Refuse(Raw && (HasWindow || Merge), "-Raw does not go with -After, -Before or -Merge.");
        Refuse(
            Delimiter is not null && (Raw || HasWindow || Merge), "-Delimiter does not go with -Raw, -After, -Before or -Merge.");
        Refuse(Wait && (Raw || Merge), "-Wait does not go with -Raw or -Merge.");
        _merged = Merge ? new(this) : null;
        _followed = Wait ? Hold(new FollowedFiles(this) { Adjust = Adjusted }) : null;
        _items = new(this, Take);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _items.Finish();
        _followed?.Follow(until: () => false);
        if (_merged?.Lines((text, times) => text.Lines(times).Select(line => new MergedLine(line))) is { } merged)
        {
            Write(Counted(merged.Select(item => item.Line.Line.Text)));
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
            _merged.Add(input, MaxBytes ?? long.MaxValue);
        }
        else
        {
            Read(input);
        }
    }

    private TextSettings Adjusted(TextSettings settings) => settings with
    {
        Reader = settings.Reader with
        {
            Threads = TotalCount <= FewLines && !HasWindow ? 1 : Threads,
            MaxBytes = MaxBytes ?? settings.MaxBytes,
        },
        CutsLongLines = Raw || OwnDelimiter is not null,
        IsReadWhole = Raw,
    };

    private void Read(CompressedInput input)
    {
        long maxBytes = MaxBytes ?? (Raw ? TextCompressor.DefaultMaxBytes : long.MaxValue);
        (Stream opened, TextSettings settings) = OpenText(input, maxBytes);
        using Stream stream = Watch(opened, input.Name);
        using SourceBuffer source = new(stream);
        string name = input.Name;
        settings = Adjusted(settings with
        {
            Reader = settings.Reader with { Warn = message => WriteWarning($"{name}: {message}") },
            OnLongLine = failure => Report(name, failure),
        });
        foreach (TextSource text in TextSource.In(source, DetectText(input, source), settings))
        {
            name = NameOf(input, text.Entry);
            Attempt(name, () => Write(LinesOf(text)));
            name = input.Name;
        }
    }

    private IEnumerable<string> LinesOf(TextSource text) =>
        HasWindow ? Counted(text.Lines(Times).Select(line => line.Text))
        : OwnDelimiter is { } delimiter ? Counted(DelimitedText.Batches(text, delimiter).SelectMany(pieces => pieces))
        : Raw ? text.Whole()
        : Tail is int count ? text.Tail(count)
        : text.Lines(Skip);

    /// <summary>
    /// Applies -Tail or -Skip to lines that were chosen by time or by a delimiter, where no index can lead to them.
    /// </summary>
    private IEnumerable<string> Counted(IEnumerable<string> lines)
    {
        long skipped = 0;
        return Tail is int count ? lines.Tail(count) : lines.SkipWhile(_ => skipped++ < Skip);
    }

    private IEnumerable<bool> Follow(CompressedInput input, FollowedLog log)
    {
        log.Tail = HasWindow || OwnDelimiter is not null ? null : Tail;
        LineWriter writer = NewWriter();
        Queue<string>? tail = Tail is null ? null : new();
        long skipped = 0;
        foreach (List<string> batch in writer.IsFull ? [] : log.Read(BatchesOf, Fail))
        {
            if (tail is null)
            {
                writer.Add(batch.SkipWhile(_ => skipped++ < Skip));
            }
            else
            {
                batch.ForEach(line => tail.KeepLast(line, Tail.GetValueOrDefault()));
            }

            if (log.HasCaughtUp || writer.IsFull)
            {
                Flush();
            }

            if (writer.IsFull)
            {
                break;
            }

            yield return log.HasCaughtUp;
        }

        void Fail(Exception failure)
        {
            Flush();
            _followed!.FailureOf(input)(failure);
        }

        void Flush()
        {
            writer.Add(tail ?? []);
            writer.Flush();
            tail = null;
        }
    }

    private IEnumerable<List<string>> BatchesOf(TextSource text) =>
        OwnDelimiter is { } delimiter ? DelimitedText.Batches(text, delimiter) : text.Batches(HasWindow ? Times : null);

    private LineWriter NewWriter() => new(this, Raw ? 1 : ReadCount, TotalCount ?? long.MaxValue);

    private void Write(IEnumerable<string> lines)
    {
        LineWriter writer = NewWriter();
        try
        {
            writer.Add(lines);
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            writer.Flush();
            throw;
        }

        writer.Flush();
    }
}
