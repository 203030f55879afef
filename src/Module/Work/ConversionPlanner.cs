using TextCompression.Binding;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Tar;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Files;

namespace TextCompression.Work;

/// <summary>What becomes of one file.</summary>
/// <param name="Source">Its format.</param>
/// <param name="Target">The path of its output.</param>
internal sealed record ConversionPlan(StandardFormat Source, string Target)
{
    /// <summary>Whether the output is an archive, and not one stream.</summary>
    public bool MakesArchive { get; init; }

    /// <summary>Whether the output takes the place of the source.</summary>
    public bool IsInPlace { get; init; }

    /// <summary>Whether the source is a tar, compressed or not.</summary>
    public bool HoldsTar { get; init; }
}

/// <summary>Looks at the start of a file, and decides what it becomes and under which name.</summary>
/// <param name="destinations">The names.</param>
/// <param name="target">The format to write.</param>
/// <param name="reading">How to read sources.</param>
internal sealed class ConversionPlanner(Destinations destinations, StandardFormat target, ReaderSettings reading)
{
    private const string Tar = ".tar";

    /// <summary>The name of what a file holds: its own without the format's extension, or with .tar for that.</summary>
    public static string ContentName(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        return FormatCatalog.ForPath(path) is null || stem.Length == 0 ? Path.GetFileName(path)
            : DestinationName.SaysTar(path) && !IsTarName(stem) ? stem + Tar
            : stem;
    }

    public ConversionPlan Plan(string path)
    {
        (StandardFormat source, string? archive) = Inspect(path);
        bool holdsTar = archive == TarArchive.Format.Name;
        bool isStream = source is not ArchiveFormat && (archive is null || holdsTar);

        // A tar in a .tcz stays one stream unless another file is named for it: it may have been kept so for its links.
        bool keepsTar = destinations.File is { } file
            ? DestinationName.SaysTar(file) || Platform.Current.IsSameFile(file, path)
            : source == target;
        bool makesArchive = target is ZipFormat || !isStream || (holdsTar && target == FormatCatalog.Tcz && !keepsTar);
        Refuse(
            makesArchive && target is not ZipFormat && target != FormatCatalog.Tcz,
            $"It is an archive, and {target.Name} holds only one stream. Convert it to a .tcz or a .zip"
                + (holdsTar ? ", or give it to Compress-Text." : "."));

        string name = OutputName(path, source, dropsTar: holdsTar && makesArchive);
        bool isInPlace = source == target
            && Platform.Current.IsSameFile(destinations.File ?? Path.Combine(destinations.FolderFor(path), name), path);
        return new(source, isInPlace ? Platform.Current.FollowLink(path) : destinations.For(path, name))
        {
            MakesArchive = makesArchive,
            IsInPlace = isInPlace,
            HoldsTar = holdsTar,
        };
    }

    private static bool IsTarName(string name) =>
        name.Length > Tar.Length && name.EndsWith(Tar, StringComparison.OrdinalIgnoreCase);

    private string OutputName(string path, StandardFormat source, bool dropsTar)
    {
        // A zip under another extension is a document or a package, with rules of its own for what is in it.
        StandardFormat? named = FormatCatalog.ForPath(path);
        if (source == target && (named == target || (named is null && target is not ZipFormat)))
        {
            return Path.GetFileName(path);
        }

        string content = ContentName(path);
        return (dropsTar && IsTarName(content) ? content[..^Tar.Length] : content) + target.Extension;
    }

    /// <returns>The file's format, and that of the archive which it is or holds.</returns>
    private (StandardFormat Format, string? Archive) Inspect(string path)
    {
        if (Platform.Current.IsSpecial(path))
        {
            throw new ItemException("NotAFile", ErrorCategory.InvalidArgument, "It is a device or a pipe, and not a file.");
        }

        using FileStream file = Platform.Current.OpenRead(path);
        using SourceBuffer source = new(file);
        if (FormatDetector.DetectOrPlain(source, named: null, FormatCatalog.ForPath(path))
            is not ({ } format and not MisnamedText))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat, "It is not compressed in a known format. Compress-Text takes plain files.");
        }

        using Archive? archive = ArchiveCatalog.Open(source, format, reading with { Threads = 1 });
        return (format, archive?.FormatName);
    }
}
