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
        string folder = System.IO.Path.GetDirectoryName(path)!;
        _temporaryPath = System.IO.Path.Combine(folder, $".tcz-{System.IO.Path.GetRandomFileName()}.tmp");
        string? older = File.Exists(path) ? path : null;
        try
        {
            Stream = new(Platform.Current.Create(_temporaryPath, model: source?.Path ?? older), path)
            {
                FlushesAhead = older is not null,
            };
        }
        catch (DirectoryNotFoundException)
        {
            throw new ItemException("PathNotFound", ErrorCategory.ObjectNotFound, $"The folder for '{path}' does not exist.");
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new UnauthorizedAccessException($"'{path}' cannot be written: access to its folder is denied.", failure);
        }
        catch (IOException failure)
        {
            throw DestinationStream.Explain(failure, _temporaryPath, path);
        }
    }

    public string Path { get; }

    public string? SourcePath => _source?.Path;

    public DestinationStream Stream { get; }

    public static CompressionException Exists(string path) =>
        new(CompressionError.DestinationExists, $"'{path}' exists already. Use -Force to replace it.");

    public void Commit(bool replace)
    {
        // After a power cut, a rename that got to the disk before the content would leave neither the old file nor the new.
        if (replace && File.Exists(Path))
        {
            Stream.FlushToDisk();
        }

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
        try
        {
            File.Delete(_temporaryPath);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Its folder is gone or has turned read-only. The failure to report is the one that this has caused already.
        }
    }
}
