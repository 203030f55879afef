using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>Gives a cmdlet each file, result, byte array and Base64 blob as one piece of compressed data.</summary>
internal sealed class CompressedItems
{
    private readonly CompressedInputCmdlet _cmdlet;
    private readonly Action<CompressedInput> _onItem;
    private readonly InputSorter _input;
    private readonly PipedEntries _entries;
    private Base64Lines? _base64;
    private int _itemsInMemory;

    /// <param name="cmdlet">The command.</param>
    /// <param name="onItem">Runs as that item's attempt.</param>
    /// <param name="forecast">Is told of files before their turns.</param>
    public CompressedItems(CompressedInputCmdlet cmdlet, Action<CompressedInput> onItem, IForecastTaker? forecast = null)
    {
        (_cmdlet, _onItem) = (cmdlet, onItem);
        _entries = new(cmdlet, (path, entries) => onItem(new(path, path, null) { Entries = entries }));
        _input = new(cmdlet)
        {
            OnFile = TakeFile,
            OnBytes = TakeBytes,
            OnText = TakeText,
            TakesObject = cmdlet is EntryInputCmdlet ? TakeEntry : null,
            Forecast = forecast,
        };
    }

    /// <summary>Whether a string may be one line of a longer blob.</summary>
    public bool JoinsLines { get; init; } = true;

    public void TakeInput() => _input.TakeInput();

    public void Finish()
    {
        _input.Finish();
        TakeWaiting();
    }

    private void TakeWaiting()
    {
        _entries.Flush();
        TakeBase64(_base64?.Take());
    }

    private bool TakeEntry(PSObject item)
    {
        if (!PipedEntries.Takes(item))
        {
            return false;
        }

        TakeBase64(_base64?.Take());
        _entries.Take(item);
        return true;
    }

    private void TakeFile(string path, ResultArgument? result)
    {
        TakeWaiting();
        _onItem(new(path, path, null, result));
    }

    private void TakeText(string text)
    {
        _entries.Flush();
        bool mayBeLine = JoinsLines && (_cmdlet.MyInvocation.ExpectingInput || _cmdlet.InputObject?.BaseObject is not string);
        foreach (string blob in mayBeLine ? (_base64 ??= new(IsWhole)).Add(text) : [text])
        {
            TakeBase64(blob);
        }
    }

    private void TakeBytes(byte[] bytes, ResultArgument? result)
    {
        TakeWaiting();
        string name = NextName();
        _cmdlet.Attempt(name, () => _onItem(new(name, null, bytes, result)));
    }

    private void TakeBase64(string? blob)
    {
        if (blob is not null)
        {
            string name = $"{NextName()} ('{(blob.Length > 20 ? blob[..16] + "…" : blob)}')";
            _cmdlet.Attempt(name, () => _onItem(new(name, null, Base64Text.Decode(blob))));
        }
    }

    private string NextName() => $"Input {++_itemsInMemory}";

    private bool IsWhole(byte[] bytes)
    {
        CompressedInput input = new("", null, bytes);
        using SourceBuffer source = new(input.Open());
        try
        {
            using FormatReader reader = ArchiveCatalog.CreateReader(
                source, _cmdlet.Detect(input, source), _cmdlet.SettingsFor(input) with { Warn = null });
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
