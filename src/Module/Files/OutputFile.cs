using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>
/// Output that grows under a temporary name beside its destination, so that the destination is either untouched or whole.
/// Disposing it uncommitted leaves nothing behind.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly SourceFile? _source;
    private readonly string _temporaryPath;

    public OutputFile(string path, SourceFile? source)
    {
        (Path, _source) = (path, source);
        _temporaryPath = System.IO.Path.Combine(Folder, $".tcz-{System.IO.Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = Platform.Current.Create(_temporaryPath, model: source?.Path ?? (File.Exists(path) ? path : null));
        }
        catch (DirectoryNotFoundException)
        {
            throw new ItemException("PathNotFound", ErrorCategory.ObjectNotFound, $"The folder for '{path}' does not exist.");
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new UnauthorizedAccessException($"'{path}' cannot be written: access to its folder is denied.", failure);
        }
    }

    public string Path { get; }

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public string? SourcePath => _source?.Path;

    public FileStream Stream { get; }

    public static CompressionException Exists(string path) =>
        new(CompressionError.DestinationExists, $"'{path}' exists already. Use -Force to replace it.");

    /// <summary>Flushes to the disk itself and goes back to the start, for reading back.</summary>
    public void Flush()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Position = 0;
    }

    public void Commit(bool replace)
    {
        if (!TryCommitAs(Path, replace))
        {
            throw Exists(Path);
        }
    }

    public bool TryCommitAs(string path, bool replace)
    {
        Stream.Dispose();
        if (_source is not null)
        {
            File.SetLastWriteTimeUtc(_temporaryPath, _source.Modified);
        }

        return Platform.Current.Rename(_temporaryPath, path, replace);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(_temporaryPath);
    }
}
