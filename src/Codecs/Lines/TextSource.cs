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

    /// <summary>Null where it can be read only once.</summary>
    public TextOrigin? Origin { get; private set; }

    /// <summary>The texts in data that is at its start.</summary>
    /// <param name="source">The data.</param>
    /// <param name="format">Its format, or null for plain text.</param>
    /// <param name="settings">How to read it.</param>
    public static IEnumerable<TextSource> In(SourceBuffer source, StandardFormat? format, TextSettings settings) =>
        TextsIn(source, format, settings).Select((text, place) =>
        {
            text.Origin = source.CanSeek && settings.Reopen is { } reopen ? new(reopen, format, settings, place) : null;
            return text;
        });

    public ChunkReader Open() => new(open(), settings);

    /// <summary>At least what is chosen of the text. The whole lines before a fault come first, and then it throws.</summary>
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

    private static IEnumerable<TextSource> TextsIn(SourceBuffer source, StandardFormat? format, TextSettings settings) =>
        format switch
        {
            null when source.CanSeek => [new PlainTextSource(source, settings)],
            null => [new(() => new PlainReader(source), settings)],
            TczFormat => [new TczTextSource(source, settings)],
            ZipFormat => InArchive(source, settings),
            _ => [new(() => format.CreateReader(source, settings.Reader), settings)],
        };

    private static IEnumerable<TextSource> InArchive(SourceBuffer source, TextSettings settings)
    {
        bool hasAny = false;
        foreach (ZipEntry entry in ZipDirectory.Entries(source, settings.Reader))
        {
            if (settings.WantsEntry?.Invoke(entry.Name) != false)
            {
                hasAny = true;

                // A zip rounds its times down to two seconds, which must not put an entry's last line into the year before.
                TextSettings own = entry.Modified is { } modified
                    ? settings with { LastWriteUtc = () => modified.AddSeconds(2).ToUniversalTime() }
                    : settings;
                yield return new(() => entry.CreateReader(source, settings.Reader), own, entry.Name);
            }
        }

        if (!hasAny && settings.WantsEntry is not null)
        {
            settings.Reader.Warn?.Invoke("No entry matches -Entry. An entry's name includes its folders, as in logs/app.log.");
        }
    }
}
