using TextCompression.Binding;

namespace TextCompression.Files;

/// <summary>Decides where each item of one command goes, and refuses whatever would lose a file.</summary>
internal sealed class Destinations
{
    /// <summary>Files and not names, since a file system may take two names, such as A.log and a.log, for the same.</summary>
    private readonly HashSet<object?> _written = [];
    private readonly bool _mayExist;
    private readonly bool _appends;

    public Destinations(PSCmdlet cmdlet, string? destinationPath, bool force, bool append = false)
    {
        (_mayExist, _appends) = (force || append, append);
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
    public string For(string source, string name) =>
        Check(File ?? Path.Combine(Folder ?? Path.GetDirectoryName(source)!, name), source);

    /// <summary>The destination of data that has no name of its own.</summary>
    public string ForNameless() => File is not null
        ? Check(File, source: null)
        : throw Failure.InvalidOption($"It has no name, so -DestinationPath must name a file, not the folder '{Folder}'.");

    public void MarkWritten(string path) => _written.Add(Platform.Current.Identity(path));

    public string Check(string path, string? source)
    {
        string? obstacle =
            source is not null && Platform.Current.IsSameFile(source, path) ? "is the source itself"
            : Directory.Exists(path) || Platform.Current.IsSpecial(path) ? "exists and is not a file"
            : !_appends && WasWritten(path) ? "was just written from another item"
            : null;
        if (obstacle is not null)
        {
            throw new CompressionException(
                CompressionError.DestinationExists, $"'{path}' {obstacle}. Choose another -DestinationPath.");
        }

        // The journal of an append belongs beside the file itself, where an append by any other name finds it.
        return _appends ? Platform.Current.FollowLink(path)
            : !_mayExist && System.IO.File.Exists(path) ? throw OutputFile.Exists(path)
            : path;
    }

    private bool WasWritten(string path) => Platform.Current.Identity(path) is { } file && _written.Contains(file);
}
