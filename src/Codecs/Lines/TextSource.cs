using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>
/// One text: what a file holds, or an entry of an archive. It is opened once. This kind can be read only from its start.
/// </summary>
internal class TextSource(Func<FormatReader> open, TextSettings settings, string? entry = null)
{
    /// <summary>The whole way to it in its archive.</summary>
    public string? Entry => entry;

    public TextSettings Settings => settings;

    /// <summary>Null where it can be read only once.</summary>
    public TextOrigin? Origin { get; private set; }

    /// <summary>The texts in data that is at its start.</summary>
    /// <param name="source">The data.</param>
    /// <param name="format">Its format, or null for plain text.</param>
    /// <param name="settings">How to read it.</param>
    /// <param name="bookmarks">Those of an earlier reading of the same data.</param>
    public static IEnumerable<TextSource> In(
        SourceBuffer source, StandardFormat? format, TextSettings settings, Bookmarks? bookmarks = null)
    {
        TextOrigin? origin = source.CanSeek && settings.Reopen is { } reopen ? new(reopen, format, settings, Place: 0) : null;
        if (settings is { IsReadWhole: true, Entries: null } && format is TczFormat
            && !ArchiveCatalog.IsBare(source, format, settings.Reader.Salvages))
        {
            // This comes before the look inside, since that decodes a block.
            using FormatReader declared = format.CreateReader(source, settings.Reader);
            declared.CheckDeclaredLength(settings.MaxBytes);
        }

        Payload? payload = Payload.Of(source, format, settings.Reader, settings.SeeksLines);
        if (payload?.Archive is null)
        {
            TextSource text = payload is not null ? new(() => payload, settings)
                : format is TczFormat ? new TczTextSource(source, settings)
                : source.CanSeek ? new PlainTextSource(source, settings)
                : new TextSource(() => new PlainReader(source), settings);
            text.Origin = origin;
            yield return settings.Entries is EntryList ? throw EntryList.NoArchive() : text;
            yield break;
        }

        int place = 0;
        bookmarks ??= new();
        foreach ((TextSource text, EntryAddress? address) in EntryTexts.Of(payload, settings))
        {
            text.Origin = origin is null ? null
                : address is null ? origin with { Place = place, Bookmarks = bookmarks }
                : origin.At(address);
            place++;
            yield return text;
        }
    }

    /// <summary>A text that was kept, and has the same origin again.</summary>
    public static TextSource Of(TextOrigin origin, Func<FormatReader> kept) => new(kept, origin.Settings) { Origin = origin };

    /// <summary>
    /// An origin that leads to the text at once, however often and in whatever order it is used. This may use the text up.
    /// </summary>
    public TextOrigin? OriginAtHand(Spool spool) => Origin is { Bookmarks: not null }
        ? Origin with { Settings = settings, Kept = spool.Keep(open, settings.Reader) }
        : Origin;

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
}
