using TextCompression.Codecs.Formats;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>Gives a cmdlet each file, and all else that is piped in, as a stream that can seek.</summary>
internal sealed class InspectedItems : IDisposable
{
    private readonly OriginalInputCmdlet _cmdlet;
    private readonly Inspect _inspect;
    private readonly PipedItem _piped;
    private readonly InputSorter _input;

    /// <param name="cmdlet">The command.</param>
    /// <param name="inspect">The work on one item.</param>
    /// <param name="openSink">Takes the text or bytes that are piped in, where they are not to be gathered.</param>
    /// <param name="takesObject">See <see cref="InputSorter.TakesObject"/>.</param>
    public InspectedItems(
        OriginalInputCmdlet cmdlet,
        Inspect inspect,
        Func<bool, IPipedSink>? openSink = null,
        Func<PSObject, bool>? takesObject = null)
    {
        (_cmdlet, _inspect) = (cmdlet, inspect);
        _piped = new(cmdlet, openSink ?? Gather);
        _input = new(cmdlet)
        {
            OnFile = (path, _) => InspectFile(path),
            OnBytes = (bytes, _) => _piped.Add(bytes),
            OnText = _piped.Add,
            TakesObject = takesObject,
        };
    }

    public delegate void Inspect(string source, Stream input, RecordedEncoding? encoding);

    public static string NameOfPiped(bool isText) => isText ? "(text)" : "(bytes)";

    public void TakeInput() => _input.TakeInput();

    public void Finish()
    {
        _input.Finish();
        _piped.Finish();
    }

    public void Dispose() => _piped.Dispose();

    private void InspectFile(string path)
    {
        using Stream input = _cmdlet.Watch(Platform.Current.OpenRead(path), path);
        Refuse(!input.CanSeek, "It is a pipe or a device, which cannot be read twice. Save it to a file first.");
        _inspect(path, input, encoding: null);
    }

    private GatheringSink Gather(bool isText) => new(
        isText ? _cmdlet.TextEncoding.Recorded(inFile: false) : null,
        (input, encoding) => _inspect(NameOfPiped(isText), input, encoding));
}
