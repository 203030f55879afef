using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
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

    /// <summary>The most bytes that one item may expand to. With -Raw the default is 512 MB; otherwise there is none.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long? MaxBytes { get; set; }

    private bool HasWindow => Times.Window != TimeWindow.Always;

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(Tail is not null && (TotalCount is not null || Skip > 0), "-Tail does not go with -TotalCount or -Skip.");
        Refuse(Raw && ((TotalCount ?? Tail) is not null || Skip > 0), "-Raw does not go with -TotalCount, -Tail or -Skip.");
        Refuse(Raw && (HasWindow || Merge), "-Raw does not go with -After, -Before or -Merge.");
        _merged = Merge ? new(this) : null;
        _items = new(this, _merged is null ? Read : input => _merged.Add(input, MaxBytes ?? long.MaxValue));
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        _items.Finish();
        if (_merged?.Lines((text, times) => text.Lines(times).Select(line => new MergedLine(line))) is { } merged)
        {
            Write(Counted(merged.Select(item => item.Line.Line.Text)));
        }
    }

    private void Read(CompressedInput input)
    {
        long maxBytes = MaxBytes ?? (Raw ? TextCompressor.DefaultMaxBytes : long.MaxValue);
        (Stream opened, TextSettings settings) = OpenText(input, maxBytes);
        using Stream stream = Watch(opened, input.Name);
        using SourceBuffer source = new(stream);
        string name = input.Name;
        settings = settings with
        {
            Reader = settings.Reader with
            {
                Threads = TotalCount <= FewLines && !HasWindow ? 1 : Threads,
                Warn = message => WriteWarning($"{name}: {message}"),
            },
            MaxLineBytes = Raw ? TextSettings.LargestMaxLineBytes : MaxLineBytes,
        };
        foreach (TextSource text in TextSource.In(source, DetectText(input, source), settings))
        {
            name = NameOf(input, text.Entry);
            Attempt(name, () => Write(LinesOf(text)));
            name = input.Name;
        }
    }

    private IEnumerable<string> LinesOf(TextSource text) =>
        HasWindow ? Counted(text.Lines(Times).Select(line => line.Text))
        : Raw ? text.Whole()
        : Tail is int count ? text.Tail(count)
        : text.Lines(Skip);

    /// <summary>Applies -Tail or -Skip to lines that were chosen by time, where no index can lead to them.</summary>
    private IEnumerable<string> Counted(IEnumerable<string> lines)
    {
        long skipped = 0;
        return Tail is int count ? lines.Tail(count) : lines.SkipWhile(_ => skipped++ < Skip);
    }

    private void Write(IEnumerable<string> lines)
    {
        using IEnumerator<string> line = lines.GetEnumerator();
        List<string> batch = [];
        try
        {
            for (long left = TotalCount ?? long.MaxValue; left > 0 && line.MoveNext(); left--)
            {
                if (ReadCount == 1 || Raw)
                {
                    WriteObject(line.Current);
                    continue;
                }

                batch.Add(line.Current);
                if (batch.Count == ReadCount)
                {
                    Flush(batch);
                }
            }
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            Flush(batch);
            throw;
        }

        Flush(batch);
    }

    private void Flush(List<string> batch)
    {
        if (batch.Count > 0)
        {
            string[] lines = [.. batch];
            batch.Clear();
            WriteObject(lines, enumerateCollection: false);
            HeapTrimmer.AfterBatch();
        }
    }
}
