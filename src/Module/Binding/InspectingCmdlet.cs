using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>
/// A cmdlet that looks at how an item compresses and writes no file. It gets each item as a stream that can seek.
/// </summary>
public abstract class InspectingCmdlet : OriginalInputCmdlet
{
    private protected InspectingCmdlet()
    {
    }

    /// <summary>A trained table, its file, or a built-in name.</summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableCompleter))]
    public object? CodeTable { get; set; }

    private protected abstract void Inspect(string source, Stream input, RecordedEncoding? encoding);

    private protected sealed override void OnFile(string path, ResultArgument? result)
    {
        using Stream input = Watch(Platform.Current.OpenRead(path), path);
        Refuse(!input.CanSeek, "It is a pipe or a device, which cannot be read twice. Save it to a file first.");
        Inspect(path, input, encoding: null);
    }

    private protected override IPipedSink? OpenSink(bool isText) => new GatheringSink(
        isText ? TextEncoding.Recorded(inFile: false) : null, (input, encoding) => Inspect(NameOfPiped(isText), input, encoding));

    private protected static string NameOfPiped(bool isText) => isText ? "(text)" : "(bytes)";
}
