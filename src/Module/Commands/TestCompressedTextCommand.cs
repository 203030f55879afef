using TextCompression.Binding;
using TextCompression.Codecs.Formats;

namespace TextCompression.Commands;

/// <summary>Says whether compressed data is intact, by expanding all of it.</summary>
[Cmdlet(VerbsDiagnostic.Test, "CompressedText", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(bool), typeof(IntegrityResult))]
public sealed class TestCompressedTextCommand : CompressedInputCmdlet
{
    private CompressedItems _items = null!;
    private IntegrityResult? _underTest;

    /// <summary>Gives the format, the sizes and the cause.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _items = new(this, Test);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void Test(CompressedInput input)
    {
        IntegrityResult result = _underTest = new(input.Name) { Path = input.Path };
        Refuse(input.Result is { IsRecord: true }, "A record has no checksum to test.");
        using (Stream stream = Watch(input.Open(), input.Name))
        using (SourceBuffer source = new(stream))
        {
            result.CompressedBytes = stream.CanSeek ? stream.Length : null;
            StandardFormat format = Detect(input, source);
            result.Format = format.Name;
            using FormatReader reader = format.CreateReader(source, SettingsFor(input) with { ChecksNotes = true });
            result.OriginalBytes = reader.Verify();
        }

        Emit(result);
    }

    // Damage and absence are the answer, as with Test-Path. Whatever prevents an answer is an error too.
    private protected override void OnFailure(string item, Exception failure)
    {
        IntegrityResult result = _underTest ?? new(item);
        (result.ErrorId, result.Cause) = (ErrorRecords.IdOf(failure), failure.Message);
        if (result.ErrorId is not ("PathNotFound" or nameof(CompressionError.CorruptData)
            or nameof(CompressionError.TruncatedData) or nameof(CompressionError.UnknownFormat)
            or nameof(CompressionError.UnsupportedVersion)))
        {
            base.OnFailure(item, failure);
        }

        Emit(result);
    }

    private void Emit(IntegrityResult result)
    {
        _underTest = null;
        WriteObject(Detailed ? result : result.IsValid);
    }
}
