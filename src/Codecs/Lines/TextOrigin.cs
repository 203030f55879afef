using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>The way back to a text, which holds nothing open.</summary>
/// <param name="Open">Opens its data.</param>
/// <param name="Format">The format of that, or null for plain text.</param>
/// <param name="Settings">How to read it.</param>
/// <param name="Place">How many texts of the data come before it.</param>
internal sealed record TextOrigin(Func<Stream> Open, StandardFormat? Format, TextSettings Settings, int Place)
{
    public TextOrigin With(ReaderSettings reader) => this with { Settings = Settings with { Reader = reader } };

    /// <summary>For a reading whose warnings another one gives.</summary>
    public TextOrigin Quietly() => With(Settings.Reader with { Warn = null });

    /// <summary>Keeps the data open for as long as the sequence is in use.</summary>
    public IEnumerable<T> Read<T>(Func<TextSource, IEnumerable<T>> read)
    {
        using Stream stream = Open();
        using SourceBuffer source = new(stream);
        foreach (T item in read(TextSource.In(source, Format, Settings).Skip(Place).FirstOrDefault() ?? throw Changed()))
        {
            yield return item;
        }
    }

    public static IOException Changed() => new("It was changed while it was being read.");
}
