using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>
/// Output that grows under a temporary name beside its destination, so that the destination is either untouched or whole.
/// Disposing it uncommitted leaves nothing behind.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly SourceFile? _source;

    /// <param name="path">The destination.</param>
    /// <param name="source">The file whose permissions and time it gets.</param>
    /// <param name="create">Makes the temporary file, where no one source is its model.</param>
    public OutputFile(string path, SourceFile? source, Func<string, FileStream>? create = null)
    {
        (Path, _source) = (path, source);
        string folder = System.IO.Path.GetDirectoryName(path)!;
        TemporaryPath = System.IO.Path.Combine(folder, $".tcz-{System.IO.Path.GetRandomFileName()}.tmp");
        string? older = File.Exists(path) ? path : null;
        try
        {
            FileStream file = create?.Invoke(TemporaryPath) ?? Platform.Current.Create(TemporaryPath, source?.Path ?? older);
            Stream = new(file, path) { FlushesAhead = older is not null };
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
            throw DestinationStream.Explain(failure, TemporaryPath, path);
        }
    }

    public string Path { get; }

    public string TemporaryPath { get; }

    public string? SourcePath => _source?.Path;

    public DestinationStream Stream { get; }

    public static CompressionException Exists(string path, string advice = "Use -Force to replace it.") =>
        new(CompressionError.DestinationExists, $"'{path}' exists already. {advice}");

    public void Commit(bool replace)
    {
        if (!TryCommitAs(Path, replace))
        {
            throw Exists(Path);
        }
    }

    /// <summary>Gives the finished file its source's time. Some file systems refuse, which costs no content.</summary>
    /// <param name="warn">Is told of a refusal.</param>
    /// <param name="later">The source as it is now, where the output has kept up with it.</param>
    public void CarryTimeOver(Action<string> warn, SourceFile? later = null)
    {
        try
        {
            if (_source is not null)
            {
                Platform.Current.SetModified(Stream.File, (later ?? _source).Modified);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            warn($"{_source!.Path}: Its modification time could not be set on '{Path}'. The content is not affected.");
        }
    }

    /// <summary>Returns false where the name is taken and may not be replaced.</summary>
    public bool TryCommitAs(string path, bool replace)
    {
        // After a power cut, a rename that got to the disk before the content would leave neither the old file nor the new.
        if (replace && Stream.CanWrite && File.Exists(path))
        {
            Stream.FlushToDisk();
        }

        Stream.Dispose();
        return Platform.Current.Rename(TemporaryPath, path, replace);
    }

    public void Dispose()
    {
        Stream.Dispose();
        Platform.Current.DeleteIfPossible(TemporaryPath);
    }
}
