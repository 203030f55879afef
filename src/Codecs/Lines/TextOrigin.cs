using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>The way back to a text, which holds nothing open.</summary>
/// <param name="Open">Opens its data.</param>
/// <param name="Format">The format of that, or null for plain text.</param>
/// <param name="Settings">How to read it.</param>
/// <param name="Place">How many texts of the data come before it.</param>
internal sealed record TextOrigin(Func<Stream> Open, StandardFormat? Format, TextSettings Settings, int Place)
{
    /// <summary>For an entry that is reached only by going through those before it.</summary>
    public Bookmarks? Bookmarks { get; init; }

    /// <summary>Opens a copy of the text, which then stands in for the data.</summary>
    public Func<FormatReader>? Kept { get; init; }

    /// <summary>The way to one entry of the same data.</summary>
    public TextOrigin At(EntryAddress address) => this with { Settings = Settings with { Entries = new EntryList(address) } };

    public TextOrigin With(ReaderSettings reader) => this with { Settings = Settings with { Reader = reader } };

    /// <summary>For a reading whose warnings another one gives.</summary>
    public TextOrigin Quietly() => With(Settings.Reader with { Warn = null });

    /// <summary>Keeps the data open for as long as the sequence is in use.</summary>
    public IEnumerable<T> Read<T>(Func<TextSource, IEnumerable<T>> read)
    {
        using HeldParts parts = new();
        foreach (T item in read(Find(parts)))
        {
            yield return item;
        }
    }

    public static IOException Changed() => new("It was changed while it was being read.");

    private TextSource Find(HeldParts parts)
    {
        if (Kept is not null)
        {
            return TextSource.Of(this, Kept);
        }

        if (Bookmarks is not null && Settings.Reader.Warn is null)
        {
            return parts.Hold(Bookmarks.Take(this)).MoveTo(Place);
        }

        SourceBuffer source = parts.Hold(new SourceBuffer(parts.Hold(Open())));
        IEnumerator<TextSource> texts = parts.Hold(TextSource.In(source, Format, Settings).Skip(Place).GetEnumerator());
        return texts.MoveNext() ? texts.Current : throw Changed();
    }
}
