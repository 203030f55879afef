using TextCompression.Binding;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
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

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Refuse(Tail is not null && (TotalCount is not null || Skip > 0), "-Tail does not go with -TotalCount or -Skip.");
        Refuse(Raw && ((TotalCount ?? Tail) is not null || Skip > 0), "-Raw does not go with -TotalCount, -Tail or -Skip.");
        _items = new(this, Read);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void Read(CompressedInput input)
    {
        long maxBytes = MaxBytes ?? (Raw ? TextCompressor.DefaultMaxBytes : long.MaxValue);
        using Stream stream = Watch(OpenText(input, maxBytes), input.Name);
        using SourceBuffer source = new(stream);
        string name = input.Name;
        TextSettings settings = TextSettingsFor(input);
        settings = settings with
        {
            Reader = settings.Reader with
            {
                MaxBytes = maxBytes,
                Threads = TotalCount <= FewLines ? 1 : Threads,
                Warn = message => WriteWarning($"{name}: {message}"),
            },
            MaxLineBytes = Raw ? TextSettings.LargestMaxLineBytes : MaxLineBytes,
        };
        foreach (TextSource text in TextSource.In(source, DetectText(input, source), settings))
        {
            name = NameOf(input, text.Entry);
            Attempt(name, () => Write(Raw ? text.Whole() : Tail is int count ? text.Tail(count) : text.Lines(Skip)));
            name = input.Name;
        }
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
