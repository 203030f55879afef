using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that reads lines, from compressed data and from plain files alike.</summary>
public abstract class LineInputCmdlet : CompressedInputCmdlet
{
    private RecordExpander? _records;
    private Func<string, bool>? _wantsEntry;

    private protected LineInputCmdlet()
    {
    }

    /// <summary>The entries of a zip to read, with wildcards; all by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    /// <summary>The longest line, in bytes of UTF-8.</summary>
    [Parameter]
    [ValidateRange(1, TextSettings.LargestMaxLineBytes)]
    public int MaxLineBytes { get; set; } = TextSettings.DefaultMaxLineBytes;

    /// <summary>Reads records that version 1.0 packed with ContextMixing on Arm64. A .tcz needs no such word.</summary>
    [Parameter]
    public SwitchParameter WrittenOnArm64 { get; set; }

    private RecordExpander Records => _records ??= NewRecordExpander(WrittenOnArm64);

    private protected static string NameOf(CompressedInput input, string? entry) =>
        entry is null ? input.Name : $"{input.Name}:{entry}";

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _wantsEntry = EntryArgument.Parse(Entry);
    }

    /// <summary>A record has no format to stream from, so it is expanded here and then read as plain text.</summary>
    private protected Stream OpenText(CompressedInput input, long maxBytes = long.MaxValue) =>
        input is { Result.IsRecord: true, Bytes: { } packed }
            ? new MemoryStream(Records.Expand(packed, input.Result, maxBytes).ToArray())
            : input.Open();

    /// <summary>Null for plain text, which bytes and Base64 are never taken for. Any thread may call it.</summary>
    private protected StandardFormat? DetectText(CompressedInput input, SourceBuffer source) => input switch
    {
        { Result.IsRecord: true } => null,
        { Path: null } => Detect(input, source),
        _ => FormatDetector.DetectOrPlain(source, NamedFormat(input), input.SuggestedFormat),
    };

    private protected TextSettings TextSettingsFor(CompressedInput input) => new()
    {
        Reader = SettingsFor(input),
        Recorded = input.Result?.Encoding,
        GivenCodePage = GivenEncoding?.CodePage,
        MaxLineBytes = MaxLineBytes,
        WantsEntry = _wantsEntry,
    };
}
