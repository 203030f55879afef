using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records.Rows;

namespace TextCompression.Codecs.Records;

/// <summary>What a text holds already, as far as a writer must know to add records to it.</summary>
/// <param name="Format">Null where it has no record and no header.</param>
/// <param name="Delimiter">That of its CSV.</param>
/// <param name="Columns">The names in the header of its CSV.</param>
/// <param name="LastByte">The end of its UTF-8; null where it is empty.</param>
internal sealed record HeldRecords(RecordFormat? Format, char? Delimiter, string[]? Columns, byte? LastByte)
{
    public static HeldRecords None { get; } = new(null, null, null, null);

    public bool EndsInsideLine => LastByte is not (null or (byte)'\r' or (byte)'\n');

    /// <param name="open">Gives the text from its start, each time that it is called.</param>
    /// <param name="delimiter">The delimiter, if the user has said.</param>
    public static HeldRecords In(Func<TextSource> open, char? delimiter)
    {
        using ByteBuffer start = new();
        foreach (Chunk next in open().Open().Chunks())
        {
            using Chunk chunk = next;
            start.Write(chunk.Text.Span);
            if (start.Length >= FormatChooser.SampleBytes)
            {
                break;
            }
        }

        HeldRecords held = None with { LastByte = start.Length < FormatChooser.SampleBytes ? LastOf(start) : LastOf(open()) };
        if (Utf8Text.TrimStart(start.Span).IsEmpty)
        {
            return held;
        }

        RecordFormat format = FormatChooser.Choose(start.Span, new());
        return format == RecordFormat.Csv ? held.WithHeaderIn(start.Span, delimiter) : held with { Format = format };
    }

    /// <summary>Whether what was written to follow this can follow another as well.</summary>
    public bool IsLike(HeldRecords other) =>
        (Format, Delimiter, LastByte is null, EndsInsideLine)
            == (other.Format, other.Delimiter, other.LastByte is null, other.EndsInsideLine)
        && (Columns ?? []).SequenceEqual(other.Columns ?? []);

    private static byte? LastOf(ByteBuffer text) => text.Length == 0 ? null : text.Span[^1];

    private static byte? LastOf(TextSource text)
    {
        byte? last = null;
        foreach (Chunk next in text.OpenTail(1).Chunks())
        {
            using Chunk chunk = next;
            last = LastOf(chunk.Text) ?? last;
        }

        return last;
    }

    private HeldRecords WithHeaderIn(ReadOnlySpan<byte> start, char? delimiter)
    {
        CsvDialect dialect = FormatChooser.DialectOf(start, new() { Delimiter = delimiter });
        ReadOnlySpan<byte> table = start[dialect.Start..];
        (int length, bool isQuoted) = (0, false);
        return table.IsEmpty ? this
            : dialect.Syntax.FindRowEnd(table, ref length, ref isQuoted, mayGoOn: false) < 0
                ? throw RecordProblem.Malformed("Its header has a quote that is never closed.")
            : new(RecordFormat.Csv, dialect.Syntax.Delimiter, [.. CsvCutter.NamesIn(table[..length], dialect.Syntax)], LastByte);
    }
}
