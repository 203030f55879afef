using System.Collections;

namespace TextCompression.Binding;

/// <summary>Sorts what a cmdlet is given into files, bytes and text.</summary>
internal sealed class InputSorter(InputCmdlet cmdlet)
{
    private const int LongestShownName = 260;

    /// <summary>Bytes that arrive one by one, as PowerShell pipes an array. They count as that array.</summary>
    private List<byte>? _looseBytes;
    private bool _warnedOfTypeName;

    /// <summary>Runs as that file's attempt. The result is the one that named the file, if one did.</summary>
    public required Action<string, ResultArgument?> OnFile { get; init; }

    /// <summary>The result is the one that held the bytes, if one did.</summary>
    public required Action<byte[], ResultArgument?> OnBytes { get; init; }

    public required Action<string> OnText { get; init; }

    /// <summary>Is offered each other object, and says whether it took it. The rest count as their text.</summary>
    public Func<PSObject, bool>? TakesObject { get; init; }

    /// <summary>Takes the cmdlet's paths, or the object that has just been piped in.</summary>
    public void TakeInput()
    {
        if ((cmdlet.Path ?? cmdlet.LiteralPath) is not { } paths)
        {
            Sort(cmdlet.InputObject);
            return;
        }

        foreach (string path in paths)
        {
            IReadOnlyList<string> files = [];
            cmdlet.Attempt(
                path.Length <= LongestShownName ? path : path[..60] + "…",
                () => files = cmdlet.Existing(path, allowWildcards: cmdlet.Path is not null));
            foreach (string file in files)
            {
                TakeFile(file, result: null);
            }
        }
    }

    public void Finish() => FlushLooseBytes();

    private void Sort(object? item)
    {
        object? value = item is PSObject wrapped ? wrapped.BaseObject : item;
        if (value is not (byte or object[]))
        {
            FlushLooseBytes();
        }

        switch (value)
        {
            case null:
                break;
            case string text:
                OnText(text);
                break;
            case byte one:
                (_looseBytes ??= []).Add(one);
                break;
            case byte[] bytes:
                OnBytes(bytes, null);
                break;
            case FileSystemInfo file:
                TakeFile(file.FullName, result: null);
                break;
            case IEnumerable items and not (IDictionary or System.Xml.XmlNode):
                foreach (object? element in items)
                {
                    Sort(cmdlet.Cancellation.IsCancellationRequested ? throw new PipelineStoppedException() : element);
                }

                break;
            default:
                SortObject(PSObject.AsPSObject(item));
                break;
        }
    }

    private void FlushLooseBytes()
    {
        if (_looseBytes is { } bytes)
        {
            _looseBytes = null;
            OnBytes([.. bytes], null);
        }
    }

    private void SortObject(PSObject item)
    {
        if (item.TypeNames.Contains("Deserialized.System.IO.FileSystemInfo") && item.Properties["FullName"]?.Value is string name)
        {
            TakeFile(name, result: null);
        }
        else if (ResultArgument.From(item) is not { } result)
        {
            TakeOtherObject(item);
        }
        else if (result.Bytes is { } bytes)
        {
            OnBytes(bytes, result);
        }
        else
        {
            TakeFile(result.Path!, result);
        }
    }

    private void TakeOtherObject(PSObject item)
    {
        if (TakesObject?.Invoke(item) ?? false)
        {
            return;
        }

        string text = item.ToString();
        if (!_warnedOfTypeName && text == item.BaseObject.GetType().ToString())
        {
            _warnedOfTypeName = true;
            cmdlet.WriteWarning(
                $"The text of a {text} is only its type name. "
                + "Convert such objects first, with ConvertTo-Csv, ConvertTo-Json or Out-String.");
        }

        OnText(text);
    }

    private void TakeFile(string path, ResultArgument? result) => cmdlet.Attempt(path, () =>
    {
        cmdlet.Cancellation.ThrowIfCancellationRequested();
        if (Directory.Exists(path))
        {
            throw new ItemException(
                "NotAFile", ErrorCategory.InvalidArgument, "It is a folder. Name the files in it, as with Get-ChildItem -File.");
        }

        OnFile(path, result);
    });
}
