using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Commands;

/// <summary>Says whether compressed data is intact, by expanding all of it.</summary>
[Cmdlet(VerbsDiagnostic.Test, "CompressedText", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(bool), typeof(IntegrityResult))]
public sealed class TestCompressedTextCommand : EntryInputCmdlet
{
    private CompressedItems _items = null!;
    private IntegrityResult? _underTest;

    /// <summary>Gives the format, the sizes and the cause.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    internal override bool TakesFound(string path) => CompressedInput.LooksPacked(path);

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
            ReaderSettings settings = SettingsFor(input) with { ChecksNotes = true };
            if (EntriesOf(input) is { } choice)
            {
                using Payload? archive = Payload.Of(source, format, settings);
                TestEntries(input, archive?.Archive is null ? throw archive?.Fault ?? EntryList.NoArchive() : archive, choice);
                return;
            }

            using FormatReader reader = ArchiveCatalog.CreateReader(source, format, settings);
            result.OriginalBytes = reader.Verify();
        }

        Emit(result);
    }

    /// <summary>Each entry has an answer of its own, and the archive has one only where it fails as a whole.</summary>
    private void TestEntries(CompressedInput input, Payload archive, EntryChoice choice)
    {
        (IntegrityResult? whole, bool hasAny) = (_underTest, false);
        IEnumerable<FoundEntry> entries = archive.Entries(choice, InnerArchives.Kept);
        foreach (FoundEntry entry in entries.Where(entry => entry.Info.Kind == EntryKind.File))
        {
            string name = entry.Info.Name;
            IntegrityResult result = _underTest =
                new(input.NameOf(name)) { Path = input.Path, Entry = name, Format = whole!.Format };
            Attempt(result.Source, () =>
            {
                using FormatReader reader =
                    entry.Open(SettingsFor(input with { Name = result.Source }) with { ChecksNotes = true });
                result.OriginalBytes = reader.Verify();
                Emit(result);
            });
            (_underTest, hasAny) = (whole, true);
        }

        _underTest =
            hasAny || choice is EntryList ? null : throw new FileNotFoundException("None of its entries matches -Entry.");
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
