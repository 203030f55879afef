using System.Collections;
using TextCompression.Files;

namespace TextCompression.Binding;

/// <summary>Sorts what a cmdlet is given into files, bytes and text.</summary>
internal sealed class InputSorter(InputCmdlet cmdlet)
{
    private const int LongestShownName = 260;

    /// <summary>A listing is taken in batches: long enough to keep every thread busy, and begun soon where it is slow.</summary>
    private const int BatchFiles = 1024, BatchMilliseconds = 250;

    /// <summary>Piped files that wait for those that follow. Nothing has been done to them.</summary>
    private readonly List<string> _batch = [];
    private int _batchDue;
    private bool? _filesMayWait;

    /// <summary>Bytes that arrive one by one, as PowerShell pipes an array. They count as that array.</summary>
    private List<byte>? _looseBytes;
    private bool _warnedOfTypeName;
    private bool _hasFile;
    private string? _passedFolder;

    /// <summary>Runs as that file's attempt. The result is the one that named the file, if one did.</summary>
    public required Action<string, ResultArgument?> OnFile { get; init; }

    /// <summary>The result is the one that held the bytes, if one did.</summary>
    public required Action<byte[], ResultArgument?> OnBytes { get; init; }

    public required Action<string> OnText { get; init; }

    /// <summary>Takes each folder whole, as that folder's attempt, in place of -Recurse.</summary>
    public Action<string>? OnFolder { get; init; }

    /// <summary>Is offered each other object, and says whether it took it. The rest count as their text.</summary>
    public Func<PSObject, bool>? TakesObject { get; init; }

    /// <summary>Is told of files before their turns.</summary>
    public IForecastTaker? Forecast { get; init; }

    private bool FilesMayWait => _filesMayWait ??= Forecast is { WantsForecast: true } && Upstream.OnlyLists(cmdlet);

    /// <summary>Takes the cmdlet's paths, or the object that has just been piped in.</summary>
    public void TakeInput()
    {
        if ((cmdlet.Path ?? cmdlet.LiteralPath) is { } paths)
        {
            TakePaths(paths);
            return;
        }

        Sort(cmdlet.InputObject);
        if (_batch.Count > 0 && (!FilesMayWait || _batch.Count >= BatchFiles || Environment.TickCount - _batchDue >= 0))
        {
            FlushBatch();
        }
    }

    public void Finish()
    {
        FlushBatch();
        FlushLooseBytes();
        if (_passedFolder is not null && !_hasFile)
        {
            cmdlet.WriteWarning($"{_passedFolder}: It is a folder, and no file was given. -Recurse takes the files in it.");
        }
    }

    // Each path is resolved in its turn, since it may name an earlier one's output. No forecast reaches past a wildcard, which
    // would else match the temporary files of the work ahead.
    private void TakePaths(string[] paths)
    {
        for (int next = 0; next < paths.Length;)
        {
            IReadOnlyList<string> files = Resolve(paths[next++]);
            string[] literals = [.. paths.Skip(next).TakeWhile(path => !IsPattern(path) && !cmdlet.Recurse)];
            using IDisposable? forecast = Expect(files.Concat(literals.Select(cmdlet.TryLiteral).OfType<string>()));
            foreach (string file in files.Concat(literals.SelectMany(Resolve)))
            {
                TakeFile(file, result: null);
            }

            next += literals.Length;
        }
    }

    private bool IsPattern(string path) => cmdlet.Path is not null && WildcardPattern.ContainsWildcardCharacters(path);

    private IReadOnlyList<string> Resolve(string path)
    {
        IReadOnlyList<string> files = [];
        cmdlet.Attempt(
            path.Length <= LongestShownName ? path : path[..60] + "…",
            () => files = Find(path));
        return files;
    }

    private List<string> Find(string path)
    {
        Recursion? recursion = OnFolder is null ? cmdlet.Recursion : null;
        if (IsPattern(path) && recursion?.Matching(path) is { Count: > 0 } found)
        {
            return found;
        }

        IReadOnlyList<string> items = cmdlet.Existing(path, cmdlet.Path is not null, keepsFolders: OnFolder is not null);
        return recursion is not null && items is [string folder] && Directory.Exists(folder)
            ? recursion.Under(folder, keepsName: (cmdlet.Path ?? cmdlet.LiteralPath)!.Length > 1)
            : [.. items.Where(item => IsWanted(item) || Directory.Exists(item))];
    }

    private bool IsWanted(string file) => cmdlet.Wants(Path.GetFileName(file)) && cmdlet.Recursion?.HasGiven(file) != true;

    private IDisposable? Expect(IEnumerable<string> files) =>
        Forecast is { WantsForecast: true } && files.ToList() is { Count: > 1 } several ? Forecast.Expect(several) : null;

    private void Sort(object? item)
    {
        object? value = item is PSObject wrapped ? wrapped.BaseObject : item;
        if (value is not (byte or object[]))
        {
            FlushLooseBytes();
        }

        if (value is not (FileSystemInfo or PathInfo or object[]))
        {
            FlushBatch();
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
                TakePiped(file.FullName);
                break;
            case PathInfo place when Paths.IsFileSystem(place.Provider):
                TakePiped(place.ProviderPath);
                break;
            case IEnumerable items and not (IDictionary or System.Xml.XmlNode):
                foreach (object? element in items)
                {
                    Sort(cmdlet.Cancellation.IsCancellationRequested ? throw new PipelineStoppedException() : element);
                    if (items is not ICollection)
                    {
                        FlushBatch();
                    }
                }

                break;
            default:
                SortObject(PSObject.AsPSObject(item));
                break;
        }
    }

    private void TakePiped(string path)
    {
        bool isFolder = Directory.Exists(path);
        if (isFolder ? OnFolder is not null : IsWanted(path))
        {
            _batchDue = _batch.Count == 0 ? Environment.TickCount + BatchMilliseconds : _batchDue;
            _batch.Add(path);
        }
        else if (isFolder && cmdlet.Recursion is { } recursion)
        {
            // A listing names links too, and those are no more followed than the links that a walk meets.
            FlushBatch();
            List<string> files = [];
            cmdlet.Attempt(path, () => files = FolderWalk.IsLink(new DirectoryInfo(path)) ? [] : recursion.Under(path, true));
            TakeFiles(files);
        }
        else if (isFolder)
        {
            _passedFolder ??= path;
        }
    }

    private void FlushBatch()
    {
        if (_batch.Count > 0)
        {
            List<string> files = [.. _batch];
            _batch.Clear();
            TakeFiles(files);
        }
    }

    private void TakeFiles(List<string> files)
    {
        using IDisposable? forecast = Expect(files);
        files.ForEach(file => TakeFile(file, result: null));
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
        if (DeserializedPath(item) is { } path)
        {
            TakePiped(path);
            FlushBatch();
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

    private static string? DeserializedPath(PSObject item) =>
        item.TypeNames.Contains("Deserialized.System.IO.FileSystemInfo") ? item.Properties["FullName"]?.Value as string
        : item.TypeNames.Contains("Deserialized.System.Management.Automation.PathInfo")
            ? item.Properties[nameof(PathInfo.ProviderPath)]?.Value as string
        : null;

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
        _hasFile = true;
        if (!Directory.Exists(path))
        {
            OnFile(path, result);
        }
        else if (OnFolder is not null)
        {
            OnFolder(path);
        }
        else
        {
            throw new ItemException("NotAFile", ErrorCategory.InvalidArgument, "It is a folder. -Recurse takes the files in it.");
        }
    });
}
