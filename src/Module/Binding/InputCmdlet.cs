using System.Collections;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>Sorts what a cmdlet is given into files, results, bytes and text.</summary>
public abstract class InputCmdlet : CompressionCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";
    private protected const string InputObjectSet = "InputObject";

    private const int LongestShownName = 260;

    /// <summary>Bytes that arrive one by one, as PowerShell pipes an array. They count as that array.</summary>
    private List<byte>? _looseBytes;
    private bool _warnedOfTypeName;

    private protected InputCmdlet()
    {
    }

    /// <summary>Files, with wildcards.</summary>
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public virtual string[]? Path { get; set; }

    /// <summary>Files, with no wildcards.</summary>
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true)]
    [Alias("LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>Text, bytes, files or results.</summary>
    [Parameter(ParameterSetName = InputObjectSet, ValueFromPipeline = true)]
    [Alias("Text")]
    public PSObject? InputObject { get; set; }

    /// <summary>The encoding of the text, as a name, a code page or an object.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? Encoding { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    private protected int Threads => Math.Min(ThrottleLimit > 0 ? ThrottleLimit : int.MaxValue, Environment.ProcessorCount);

    private protected EncodingArgument? GivenEncoding { get; private set; }

    private protected bool HasInput =>
        MyInvocation.ExpectingInput || (Path ?? LiteralPath) is not null
            || MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));

    private protected virtual bool NeedsInput => true;

    /// <inheritdoc/>
    protected sealed override void ProcessRecord()
    {
        if ((Path ?? LiteralPath) is not { } paths)
        {
            Sort(InputObject);
            return;
        }

        foreach (string path in paths)
        {
            IReadOnlyList<string> files = [];
            Attempt(
                path.Length <= LongestShownName ? path : path[..60] + "…",
                () => files = this.Existing(path, allowWildcards: Path is not null));
            foreach (string file in files)
            {
                TakeFile(file, result: null);
            }
        }
    }

    /// <inheritdoc/>
    protected sealed override void EndProcessing()
    {
        FlushLooseBytes();
        OnEnd();
    }

    private protected override void CheckArguments()
    {
        Refuse(NeedsInput && !HasInput, "There is no input. Give -Path or -Text, or pipe something in.");
        GivenEncoding = Encoding is null ? null : EncodingArgument.Parse(Encoding);
    }

    /// <summary>Runs as that file's attempt. The result is the one that named the file, if one did.</summary>
    private protected abstract void OnFile(string path, ResultArgument? result);

    /// <summary>Takes a result that holds its own bytes.</summary>
    private protected abstract void OnResult(ResultArgument result, byte[] bytes);

    private protected abstract void OnBytes(byte[] bytes);

    private protected abstract void OnText(string text);

    private protected abstract void OnEnd();

    private protected virtual void OnOtherObject(PSObject item)
    {
        string text = item.ToString();
        if (!_warnedOfTypeName && text == item.BaseObject.GetType().ToString())
        {
            _warnedOfTypeName = true;
            WriteWarning(
                $"The text of a {text} is only its type name. "
                + "Convert such objects first, with ConvertTo-Csv, ConvertTo-Json or Out-String.");
        }

        OnText(text);
    }

    /// <summary>Wraps a source so that reading it stops at Ctrl+C and shows progress once it takes long.</summary>
    private protected Stream Watch(Stream source, string item) => new ProgressStream(source, this, item);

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
                OnBytes(bytes);
                break;
            case FileSystemInfo file:
                TakeFile(file.FullName, result: null);
                break;
            case IEnumerable items and not (IDictionary or System.Xml.XmlNode):
                foreach (object? element in items)
                {
                    Sort(Cancellation.IsCancellationRequested ? throw new PipelineStoppedException() : element);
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
            OnBytes([.. bytes]);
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
            OnOtherObject(item);
        }
        else if (result.Bytes is { } bytes)
        {
            OnResult(result, bytes);
        }
        else
        {
            TakeFile(result.Path!, result);
        }
    }

    private void TakeFile(string path, ResultArgument? result) => Attempt(path, () =>
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Directory.Exists(path))
        {
            throw new ItemException(
                "NotAFile", ErrorCategory.InvalidArgument, "It is a folder. Name the files in it, as with Get-ChildItem -File.");
        }

        OnFile(path, result);
    });
}
