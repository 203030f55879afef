using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;
using TextCompression.Work;

namespace TextCompression.Binding;

/// <summary>A cmdlet that reads compressed data. Each file, result, byte array and Base64 blob is an item.</summary>
public abstract class CompressedInputCmdlet : InputCmdlet
{
    private Base64Lines? _base64;
    private int _itemsInMemory;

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

    /// <summary>Whether a string may be one line of a longer blob.</summary>
    private protected virtual bool JoinsLines => true;

    /// <summary>Runs as that item's attempt.</summary>
    private protected abstract void OnInput(CompressedInput input);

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
    private protected StandardFormat? NamedFormat(CompressedInput input) =>
        (input.Result?.Method ?? Method) is { } method ? FormatCatalog.Named(method) ?? FormatCatalog.Tcz : null;

    private protected StandardFormat Detect(CompressedInput input, SourceBuffer source) =>
        FormatDetector.Detect(source, NamedFormat(input), input.SuggestedFormat);

    private protected RecordExpander NewRecordExpander(bool writtenOnArm64) =>
        new(Method, Tables, new() { Arm64Variant = writtenOnArm64, Cancellation = Cancellation });

    /// <summary>Settings whose warnings go straight to the pipeline, so the reader must run on the cmdlet's thread.</summary>
    private protected ReaderSettings SettingsFor(CompressedInput input) => new()
    {
        Threads = Threads,
        Table = Tables?.First,
        MaxWindowBytes = MaxWindowBytes,
        Warn = message => WriteWarning($"{input.Name}: {message}"),
        Cancellation = Cancellation,
    };

    private protected sealed override void OnFile(string path, ResultArgument? result)
    {
        TakeBase64(_base64?.Take());
        OnInput(new(path, path, null, result));
    }

    private protected sealed override void OnResult(ResultArgument result, byte[] bytes) => TakeBytes(bytes, result);

    private protected sealed override void OnBytes(byte[] bytes) => TakeBytes(bytes, result: null);

    private protected sealed override void OnText(string text)
    {
        foreach (string blob in JoinsLines && (MyInvocation.ExpectingInput || InputObject?.BaseObject is not string)
            ? (_base64 ??= new(IsWhole)).Add(text)
            : [text])
        {
            TakeBase64(blob);
        }
    }

    private protected override void OnEnd() => TakeBase64(_base64?.Take());

    private void TakeBytes(byte[] bytes, ResultArgument? result)
    {
        TakeBase64(_base64?.Take());
        string name = NextName();
        Attempt(name, () => OnInput(new(name, null, bytes, result)));
    }

    private void TakeBase64(string? blob)
    {
        if (blob is not null)
        {
            string name = $"{NextName()} ('{(blob.Length > 20 ? blob[..16] + "…" : blob)}')";
            Attempt(name, () => OnInput(new(name, null, Base64Text.Decode(blob))));
        }
    }

    private string NextName() => $"Input {++_itemsInMemory}";

    private bool IsWhole(byte[] bytes)
    {
        CompressedInput input = new("", null, bytes);
        using SourceBuffer source = new(input.Open());
        try
        {
            using FormatReader reader = Detect(input, source).CreateReader(source, SettingsFor(input) with { Warn = null });
            reader.Verify(TextCompressor.DefaultMaxBytes);
            return true;
        }
        catch (CompressionException failure)
        {
            // Any other error is this blob's own, and more lines would not mend it.
            return failure.Error
                is not (CompressionError.TruncatedData or CompressionError.UnknownFormat or CompressionError.CorruptData);
        }
    }
}
