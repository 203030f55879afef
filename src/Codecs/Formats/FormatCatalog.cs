using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs.Formats;

/// <summary>The formats, and which one a method or a file name stands for.</summary>
internal static class FormatCatalog
{
    public static TczFormat Tcz { get; } = new();

    public static Lz4Format Lz4 { get; } = new();

    public static IReadOnlyList<StandardFormat> All { get; } =
    [
        Tcz,
        new GZipFormat { OtherExtensions = [".gzip", ".tgz"] },
        new ZstdFormat { OtherExtensions = [".zstd", ".tzst"] },
        new ZLibFormat(),
        new DeflateFormat(),
        new BrotliFormat(),
        new LzcFormat(),
        new XzFormat { OtherExtensions = [".txz"] },
        new BZip2Format { OtherExtensions = [".bzip2", ".tbz2"] },
        new ZipFormat(),
        new SevenZipFormat(),
        Lz4,
        new LzmaFormat(),
    ];

    /// <summary>A standard method that is used alone writes its own format, and everything else writes .tcz.</summary>
    public static WritableFormat For(MethodChain chain) => Named(chain.Name) as WritableFormat ?? Tcz;

    public static StandardFormat? Named(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The format that a file's extension names. Only .Z depends on its letter case, since .z is another format.
    /// </summary>
    public static StandardFormat? ForPath(string path) => All.FirstOrDefault(format =>
        format.OtherExtensions.Prepend(format.Extension).Any(extension =>
            path.EndsWith(extension, extension == ".Z" ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase)));

    public static FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        For(settings.Chain).CreateWriter(destination, settings);
}
