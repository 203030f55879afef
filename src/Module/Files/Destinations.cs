using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>Decides where each item of one command goes, and refuses whatever would lose a file.</summary>
internal sealed class Destinations
{
    private readonly HashSet<string> _written = new(Platform.Current.PathComparer);
    private readonly bool _mayExist;
    private readonly bool _mayRepeat;

    public Destinations(PSCmdlet cmdlet, string? destinationPath, bool force, bool append = false)
    {
        (_mayExist, _mayRepeat) = (force || append, append);
        string? path = destinationPath is null ? null : cmdlet.Literal(destinationPath);
        (Folder, File) = Directory.Exists(path) ? (path, null) : ((string?)null, path);
        if (File is not null && destinationPath![^1] is '/' or '\\')
        {
            throw new ItemException("PathNotFound", ErrorCategory.ObjectNotFound, $"The folder '{File}' does not exist.");
        }
    }

    /// <summary>-DestinationPath, where it names a file.</summary>
    public string? File { get; }

    /// <summary>-DestinationPath, where it names a folder.</summary>
    public string? Folder { get; }

    /// <summary>The destination of a file, whose output is called <paramref name="name"/> unless the user named it.</summary>
    public string For(string source, string name) => Check(File ?? Path.Combine(Folder ?? Path.GetDirectoryName(source)!, name), source);

    /// <summary>The destination of data that has no name of its own.</summary>
    public string ForNameless() => Check(
        File ?? throw Failure.InvalidOption($"It has no name of its own, so -DestinationPath must name a file and not the folder '{Folder}'."),
        source: null);

    public void MarkWritten(string path) => _written.Add(path);

    public string Check(string path, string? source)
    {
        string? obstacle =
            source is not null && Platform.Current.IsSameFile(source, path) ? "is the source itself"
            : Directory.Exists(path) || Platform.Current.IsSpecial(path) ? "exists and is not a file"
            : !_mayRepeat && _written.Contains(path) ? "was just written from another item"
            : null;
        return obstacle is not null
            ? throw new CompressionException(CompressionError.DestinationExists, $"'{path}' {obstacle}. Choose another -DestinationPath.")
            : !_mayExist && System.IO.File.Exists(path) ? throw OutputFile.Exists(path)
            : path;
    }
}
