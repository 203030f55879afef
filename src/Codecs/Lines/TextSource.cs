using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// One text: what a file holds, or an entry of an archive. It is opened once. This kind can be read only from its start.
/// </summary>
internal class TextSource(Func<FormatReader> open, TextSettings settings, string? entry = null)
{
    /// <summary>Its name in its archive.</summary>
    public string? Entry => entry;

    public TextSettings Settings => settings;

    /// <summary>The texts in data that is at its start.</summary>
    /// <param name="source">The data.</param>
    /// <param name="format">Its format, or null for plain text.</param>
    /// <param name="settings">How to read it.</param>
    public static IEnumerable<TextSource> In(SourceBuffer source, StandardFormat? format, TextSettings settings) => format switch
    {
        null when source.CanSeek => [new PlainTextSource(source, settings)],
        null => [new(() => new PlainReader(source), settings)],
        TczFormat => [new TczTextSource(source, settings)],
        ZipFormat => InArchive(source, settings),
        _ => [new(() => format.CreateReader(source, settings.Reader), settings)],
    };

    public ChunkReader Open() => new(open(), settings);

    /// <summary>The text, or at least what is chosen of it. The whole lines before a fault come first, and then it throws.</summary>
    public virtual IEnumerable<Chunk> Chunks(BlockChoice choice) => Open().Chunks();

    /// <summary>Opens the text, unless it declares more bytes than the limit allows.</summary>
    public ChunkReader OpenWhole()
    {
        FormatReader reader = open();
        try
        {
            reader.CheckDeclaredLength(settings.MaxBytes);
            return new(reader, settings);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>Opens the text so that at most <paramref name="lines"/> lines are missing from its start.</summary>
    /// <returns>The reader, and how many of the lines are left to skip in it.</returns>
    public virtual (ChunkReader Reader, long LeftToSkip) OpenSkipping(long lines) => (Open(), lines);

    /// <summary>Opens the text so that at least its last <paramref name="lines"/> lines are whole.</summary>
    public virtual ChunkReader OpenTail(int lines) => Open();

    private static IEnumerable<TextSource> InArchive(SourceBuffer source, TextSettings settings)
    {
        bool hasAny = false;
        foreach (ZipEntry entry in ZipDirectory.Entries(source, settings.Reader))
        {
            if (settings.WantsEntry?.Invoke(entry.Name) != false)
            {
                hasAny = true;
                yield return new(() => entry.CreateReader(source, settings.Reader), settings, entry.Name);
            }
        }

        if (!hasAny && settings.WantsEntry is not null)
        {
            settings.Reader.Warn?.Invoke("No entry matches -Entry. An entry's name includes its folders, as in logs/app.log.");
        }
    }
}
