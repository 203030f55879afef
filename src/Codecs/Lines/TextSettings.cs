using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>How to read one source as text.</summary>
internal sealed record TextSettings
{
    public const int DefaultMaxLineBytes = 16 << 20;

    /// <summary>A line of this many bytes still fits a string.</summary>
    public const int LargestMaxLineBytes = 1000 << 20;

    public ReaderSettings Reader { get; init; } = new();

    /// <summary>What a result object records, for a format that records nothing itself.</summary>
    public RecordedEncoding? Recorded { get; init; }

    /// <summary>The user's -Encoding.</summary>
    public int? GivenCodePage { get; init; }

    /// <summary>The longest line, measured in UTF-8 and without its line break.</summary>
    public int MaxLineBytes { get; init; } = DefaultMaxLineBytes;

    /// <summary>Is told of each line that is too long, which is then passed over. Without it such a line ends the text.</summary>
    public Action<CompressionException>? OnLongLine { get; init; }

    /// <summary>Whether a chunk may end inside a long line, between two characters, so that no line is too long.</summary>
    public bool CutsLongLines { get; init; }

    /// <summary>Whether a text is of use only if all of it keeps within <see cref="MaxBytes"/>.</summary>
    public bool IsReadWhole { get; init; }

    /// <summary>Whether the reader may ask for a line by its number, or for the last ones.</summary>
    public bool SeeksLines { get; init; } = true;

    /// <summary>The most original bytes to read.</summary>
    public long MaxBytes => Reader.MaxBytes;

    /// <summary>Picks the entries of an archive; null takes all.</summary>
    public EntryChoice? Entries { get; init; }

    /// <summary>Tells when the data was last written, which dates the stamps that have no year.</summary>
    public Func<DateTime> LastWriteUtc { get; init; } = () => DateTime.UtcNow;

    /// <summary>Opens the data once more, if that can be done. Any thread may call it, at any later time.</summary>
    public Func<Stream>? Reopen { get; init; }

    /// <inheritdoc cref="EncodingSniffer.Choose"/>
    public RecordedEncoding Choose(ReadOnlySpan<byte> start, RecordedEncoding? recorded) =>
        EncodingSniffer.Choose(start, recorded ?? Recorded, GivenCodePage);
}
