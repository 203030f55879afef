using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that reads compressed data, and what they mean for a reader.</summary>
public abstract class CompressedInputCmdlet : InputCmdlet
{
    private protected CompressedInputCmdlet()
    {
    }

    /// <summary>The method, for data that cannot show it: Brotli, raw deflate and records.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodCompleter))]
    public string? Method { get; set; }

    /// <summary>The trained table that the data was compressed with, its file, or a built-in name.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableCompleter))]
    public object? CodeTable { get; set; }

    /// <summary>The largest history window that a Zstandard or xz stream may ask for.</summary>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long MaxWindowBytes { get; set; } = ReaderSettings.DefaultMaxWindowBytes;

    private protected TableArgument? Tables { get; private set; }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        Tables = TableArgument.Parse(CodeTable, this);
        if (Method is not null && FormatCatalog.Named(Method) is null)
        {
            MethodChain.Parse(Method);
        }
    }

    /// <summary>The format that the input's result object or -Method names, as a hint for detection.</summary>
    internal StandardFormat? NamedFormat(CompressedInput input) =>
        (input.Result?.Method ?? Method) is { } method ? FormatCatalog.Named(method) ?? FormatCatalog.Tcz : null;

    internal StandardFormat Detect(CompressedInput input, SourceBuffer source) =>
        ArchiveCatalog.Recognise(source) ?? FormatDetector.Detect(source, NamedFormat(input), input.SuggestedFormat);

    private protected RecordExpander NewRecordExpander(bool writtenOnArm64) =>
        Hold(new RecordExpander(Method, Tables, new() { Arm64Variant = writtenOnArm64, Cancellation = Cancellation }));

    /// <summary>Settings whose warnings go straight to the pipeline, so the reader must run on the cmdlet's thread.</summary>
    internal virtual ReaderSettings SettingsFor(CompressedInput input) => new()
    {
        Threads = Threads,
        Table = Tables?.First,
        MaxWindowBytes = MaxWindowBytes,
        Warn = message => WriteWarning($"{input.Name}: {message}"),
        Cancellation = Cancellation,
    };
}
