using TextCompression.Codecs.Archives.SevenZip;
using TextCompression.Codecs.Archives.Tar;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Archives.Zip;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Archives;

/// <summary>The one place that knows every kind of archive. A source must be at its start.</summary>
internal static class ArchiveCatalog
{
    /// <summary>The <see cref="Archive.Extras"/> of a self-extractor.</summary>
    public const string Stub = "a program before its entries";

    /// <summary>The format of an archive that has no signature at its start: a tar, or one behind a self-extractor.</summary>
    public static StandardFormat? Recognise(SourceBuffer source)
    {
        ReadOnlySpan<byte> start = source.Peek(TarHeader.Length);
        if (TarHeader.Starts(start))
        {
            return TarArchive.Format;
        }

        if (!source.CanSeek || !IsProgram(start))
        {
            return null;
        }

        try
        {
            return IsZip(source) ? FormatCatalog.Named(ZipFormat.FormatName)
                : SevenZipStart.FindBehindStub(source) is null ? null
                : FormatCatalog.Named(SevenZipFormat.FormatName);
        }
        finally
        {
            source.Seek(0);
        }
    }

    /// <summary>Whether data starts as a program of Windows or Linux does, or as a script.</summary>
    public static bool IsProgram(ReadOnlySpan<byte> start) =>
        start.StartsWith("MZ"u8) || start.StartsWith("\u007FELF"u8) || start.StartsWith("#!"u8);

    /// <summary>Whether a source is an archive in itself, with no compression around it. It is left at its start.</summary>
    public static bool IsBare(SourceBuffer source, StandardFormat format, bool salvages) =>
        format is ArchiveFormat || (format is TczFormat && TczArchive.Holds(source, searches: salvages));

    /// <summary>The archive that a source is in itself; null, with the source at its start, if it is one stream.</summary>
    public static Archive? OpenBare(SourceBuffer source, StandardFormat format, ReaderSettings settings) => format switch
    {
        _ when format == TarArchive.Format => new TarArchive(source, settings),
        ArchiveFormat when !source.CanSeek => throw new CompressionException(
            CompressionError.UnknownFormat, $"A {format.Name} archive needs a source that can seek."),
        ZipFormat => new ZipArchive(source, settings),
        SevenZipFormat => new SevenZipArchive(source, settings),
        TczFormat when IsBare(source, format, settings.Salvages) => new TczArchive(source, settings, settings.Salvages),
        _ => null,
    };

    /// <summary>
    /// The same, and also an archive under any compression, such as a .tar.gz. The look under that can be undone only in a source
    /// that can seek.
    /// </summary>
    public static Archive? Open(SourceBuffer source, StandardFormat? format, ReaderSettings settings)
    {
        Payload? payload = Payload.Of(source, format, settings);
        if (payload?.Archive is { } archive)
        {
            return new Unwrapped(archive, payload);
        }

        payload?.Dispose();
        source.Seek(0);
        return null;
    }

    /// <summary>Reads one stream, or all the entries of a bare archive in a row, which is how that is tested.</summary>
    public static FormatReader CreateReader(SourceBuffer source, StandardFormat format, ReaderSettings settings) =>
        OpenBare(source, format, settings) is { } archive
            ? new JoinedEntries(archive, settings)
            : format.CreateReader(source, settings);

    private static bool IsZip(SourceBuffer source)
    {
        try
        {
            return ZipEnd.Find(source, new()) is not null;
        }
        catch (CompressionException)
        {
            // A program may hold the signatures of zip for reasons of its own.
            return false;
        }
    }

    /// <summary>An archive that owns the layers around it.</summary>
    private sealed class Unwrapped(Archive archive, Payload layers) : Archive
    {
        public override string FormatName => archive.FormatName;

        public override bool IsSequential => archive.IsSequential;

        public override string? Extras => archive.Extras;

        public override IEnumerable<ArchiveEntry> Entries() => archive.Entries();

        public override IEnumerable<ArchiveEntry> Named(string name) => archive.Named(name);

        public override void Dispose()
        {
            layers.Dispose();
            base.Dispose();
        }
    }
}
