using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Commands;

/// <summary>Lists the entries of archives, as Get-ChildItem does the files in a folder.</summary>
[Cmdlet(VerbsCommon.Get, "CompressedEntry", DefaultParameterSetName = InputObjectSet)]
[OutputType(typeof(CompressedEntry))]
public sealed class GetCompressedEntryCommand : EntryInputCmdlet
{
    private CompressedItems _items = null!;

    /// <summary>Lists an archive inside the archive as one entry, and not by its own entries.</summary>
    [Parameter]
    public SwitchParameter TopLevel { get; set; }

    internal override bool TakesFound(string path) => CompressedInput.LooksPacked(path);

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _items = new(this, List);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() => _items.TakeInput();

    /// <inheritdoc/>
    protected override void EndProcessing() => _items.Finish();

    private void List(CompressedInput input)
    {
        using Stream stream = Watch(input.Open(), input.Name);
        using SourceBuffer source = new(stream);
        using Payload? payload = Payload.Of(source, Detect(input, source), SettingsFor(input));
        if (payload?.Archive is null)
        {
            // A tree holds single compressed files too.
            if (payload?.Fault is not null || !Recurse)
            {
                throw payload?.Fault ?? new CompressionException(
                    CompressionError.UnknownFormat, "It is one compressed file and not an archive, so it has no entries.");
            }

            return;
        }

        foreach (FoundEntry entry in payload.Entries(EntriesOf(input), TopLevel ? InnerArchives.Kept : InnerArchives.Listed))
        {
            if (entry.Fault is not null)
            {
                Report(input.NameOf(entry.Info.Name), entry.Fault);
            }
            else if (entry.Info.Kind != EntryKind.Folder)
            {
                WriteObject(new CompressedEntry(input.Path, entry.Info, entry.Occurrence));
            }
        }
    }
}
