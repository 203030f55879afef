using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Files;

/// <summary>What the name of a destination says about the bytes that belong in it.</summary>
internal static class DestinationName
{
    private static readonly string[] Refused = [".xz", ".bz2", ".zip"];

    /// <summary>Version 1.0 wrote a .tcz under these names, so they get a warning and not an error.</summary>
    private static readonly string[] NotWritten =
        [".7z", ".rar", ".cab", ".tar", ".lz", ".lzo", ".zipx", ".zlib", ".brotli", ".snappy", ".tbz", ".tlz", ".taz"];

    private static readonly string[] ShortForTar = [".tgz", ".tzst", ".txz", ".tbz2"];

    /// <summary>The method that a destination asks for where the user names none; null for the default.</summary>
    /// <param name="path">The destination, where it is a file.</param>
    /// <param name="appends">Whether it is to be added to.</param>
    public static string? MethodFor(string? path, bool appends)
    {
        if (path is null)
        {
            return null;
        }

        StandardFormat? format = FormatCatalog.ForPath(path);
        Refuse(EndsWithAny(path, Refused), $"{format?.Name} is only read. Write a .tcz, .gz or .zst.");
        if (appends && format is not null && !EndsWithAny(path, format.Extension))
        {
            format = FormatOf(path) ?? format;
        }

        return format is WritableFormat && format != FormatCatalog.Tcz ? format.Name : null;
    }

    /// <summary>The warning for a name that promises another format than a chain writes; null where it does not.</summary>
    public static string? Mismatch(string? path, MethodChain chain)
    {
        WritableFormat written = FormatCatalog.For(chain);
        return path is not null && (FormatCatalog.ForPath(path) is { } named ? named != written : EndsWithAny(path, NotWritten))
            ? $"{chain.Name} writes {written.Extension} data, not what the name '{Path.GetFileName(path)}' says."
            : null;
    }

    /// <summary>The warning for a name that promises a tar, of content that is none; null for any other name.</summary>
    public static string? NoTar(string? path) => path is not null && SaysTar(path)
        ? $"The name '{Path.GetFileName(path)}' says that it holds a tar archive, and it will not. "
            + "Compress-TextArchive puts files into a .tcz or a .zip."
        : null;

    /// <summary>Whether a name is that of a compressed tar.</summary>
    public static bool SaysTar(string path) => EndsWithAny(path, ShortForTar)
        || (FormatCatalog.ForPath(path) is not null && EndsWithAny(Path.GetFileNameWithoutExtension(path), ".tar"));

    private static bool EndsWithAny(string path, params string[] extensions) =>
        Array.Exists(extensions, extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private static StandardFormat? FormatOf(string path)
    {
        byte[] start = FileEnds.Start(path);
        return FormatCatalog.All.FirstOrDefault(format => format.CanJoin && format.HasSignature(start));
    }
}
