using TextCompression.Binding;
using TextCompression.Codecs.Formats;

namespace TextCompression.Files;

/// <summary>Decides where each item of one command goes, and refuses whatever would lose a file.</summary>
internal sealed class Destinations
{
    /// <summary>Files and not names, since a file system may take two names, such as A.log and a.log, for the same.</summary>
    private readonly HashSet<object?> _written = [];
    private readonly bool _replaces;
    private readonly bool _appends;
    private readonly Recursion? _recursion;

    public Destinations(PSCmdlet cmdlet, string? destinationPath, bool force, bool append = false)
    {
        (_replaces, _appends) = (force, append);
        string? path = destinationPath is null ? null : cmdlet.Literal(destinationPath);
        _recursion = (cmdlet as InputCmdlet)?.Recursion;
        _recursion?.Avoided = path;

        // A tree has many outputs, so a new name is a folder to be made, unless it is that of a compressed file.
        bool isFolder = Directory.Exists(path)
            || (_recursion is not null && path is not null && !System.IO.File.Exists(path)
                && FormatCatalog.ForPath(path) is null);
        (Folder, File) = isFolder ? (path, null) : ((string?)null, path);
        if (File is not null && destinationPath![^1] is '/' or '\\')
        {
            throw new ItemException("PathNotFound", ErrorCategory.ObjectNotFound, $"The folder '{File}' does not exist.");
        }
    }

    /// <summary>-DestinationPath, where it names a file.</summary>
    public string? File { get; }

    /// <summary>-DestinationPath, where it names a folder.</summary>
    public string? Folder { get; }

    /// <summary>The file of the command's code table, without which its data does not open.</summary>
    public string? TableFile { get; init; }

    /// <summary>What to do about a taken name, where -Force would destroy the only copy of something.</summary>
    public string? AdviceWhenTaken { get; init; }

    /// <summary>The destination of a file, whose output is called <paramref name="name"/> unless the user named it.</summary>
    public string For(string source, string name) => Check(Unchecked(source, name), source);

    /// <summary>Where a file's output goes unless the user named it: beside it, or at its place in the destination.</summary>
    public string FolderFor(string source) =>
        Folder is null ? Path.GetDirectoryName(source)! : Path.Combine(Folder, _recursion?.FolderOf(source) ?? "");

    /// <summary>The destination under -Timestamp: the names that are free as each is asked for.</summary>
    public IEnumerable<string> StampedFor(SourceFile source, string name) =>
        StampedName.Candidates(Unchecked(source.Path, name), source.Modified)
            .Where(path => !System.IO.File.Exists(path) && !Directory.Exists(path));

    /// <summary>The destination of data that has no name of its own.</summary>
    public string ForNameless() => File is not null
        ? Check(File, source: null)
        : throw Failure.InvalidOption($"It has no name, so -DestinationPath must name a file, not the folder '{Folder}'.");

    /// <summary>Makes the folders that a relative path needs, to last through a power cut. Any thread may call it.</summary>
    public void MakeFolderFor(string target)
    {
        if (File is null && Path.GetDirectoryName(target) is { } folder && !Directory.Exists(folder))
        {
            MakeFolderFor(folder);
            Directory.CreateDirectory(folder);
            Platform.Current.FlushFolder(Path.GetDirectoryName(folder)!);
        }
    }

    /// <summary>Puts output in place under its own name, or else under the first of the others that is free.</summary>
    /// <returns>Its path.</returns>
    public string Commit(OutputFile output, Removal? removal, IEnumerable<string>? otherNames = null)
    {
        removal?.Claim();
        string path = output.TryCommitAs(output.Path, _replaces) ? output.Path
            : otherNames?.First(name => output.TryCommitAs(name, replace: false)) ?? throw Taken(output.Path);
        _written.Add(Platform.Current.Identity(path));
        removal?.Complete(path);
        return path;
    }

    public string Check(string path, string? source)
    {
        string? obstacle =
            source is not null && Platform.Current.IsSameFile(source, path) ? "is the source itself"
            : TableFile is not null && Platform.Current.IsSameFile(TableFile, path) ? "is the code table"
            : Directory.Exists(path) || Platform.Current.IsSpecial(path) ? "exists and is not a file"
            : WasWritten(path) ? "was just written from another item"
            : null;
        if (obstacle is not null)
        {
            throw new CompressionException(
                CompressionError.DestinationExists, $"'{path}' {obstacle}. Choose another -DestinationPath.");
        }

        // The journal of an append belongs beside the file itself, where an append by any other name finds it.
        return _appends ? Platform.Current.FollowLink(path)
            : !_replaces && System.IO.File.Exists(path) ? throw Taken(path)
            : path;
    }

    // The full path is the one that Windows will use: it drops a name's trailing dots and blanks.
    private string Unchecked(string source, string name) => File ?? Path.GetFullPath(Path.Combine(FolderFor(source), name));

    private CompressionException Taken(string path) =>
        AdviceWhenTaken is null ? OutputFile.Exists(path) : OutputFile.Exists(path, AdviceWhenTaken);

    private bool WasWritten(string path) => Platform.Current.Identity(path) is { } file && _written.Contains(file);
}
