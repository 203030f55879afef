using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>The parameters of a cmdlet that reads the entries of archives, as well as single streams.</summary>
public abstract class EntryInputCmdlet : CompressedInputCmdlet
{
    private EntryChoice? _entries;
    private System.Text.Encoding? _entryEncoding;

    private protected EntryInputCmdlet()
    {
    }

    /// <summary>The entries of an archive to take, with wildcards; all by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    /// <summary>The encoding of those names in an archive that are not marked as Unicode.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? EntryEncoding { get; set; }

    /// <summary>The most bytes to unpack, in one file, from what is packed inside other packed data.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long? MaxNestedBytes { get; set; }

    /// <summary>The entries to take of an item; null for all.</summary>
    internal EntryChoice? EntriesOf(CompressedInput input) => _entries.For(input.Entries);

    internal override ReaderSettings SettingsFor(CompressedInput input) =>
        base.SettingsFor(input) with { EntryEncoding = _entryEncoding, MaxNestedBytes = MaxNestedBytes };

    private protected override void CheckArguments()
    {
        base.CheckArguments();
        _entries = EntryArgument.Parse(Entry);
        _entryEncoding = EntryArgument.ParseEncoding(EntryEncoding);
    }
}
