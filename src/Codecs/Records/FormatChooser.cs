using TextCompression.Codecs.Records.Rows;

namespace TextCompression.Codecs.Records;

/// <summary>Finds from the start of a text how its records are written.</summary>
internal static class FormatChooser
{
    /// <summary>No more than this is looked at, so that it makes no difference how the text arrives.</summary>
    public const int SampleBytes = 64 << 10;

    private const int SampleLines = 20;

    /// <param name="start">At least <see cref="SampleBytes"/> of the text, or all of it.</param>
    /// <param name="query">What the user has said.</param>
    public static RecordFormat Choose(ReadOnlySpan<byte> start, RecordQuery query)
    {
        start = Sample(start);
        return query.Format
            ?? (query.IsJson ?? IsJson(start) ? RecordFormat.Json
            : query is { Header: null, HeaderLine: null } && W3CCutter.Recognises(start) ? RecordFormat.W3C
            : query.DescribesTable || !IsOther(Utf8Text.TrimStart(start)) ? RecordFormat.Csv
            : throw new CompressionException(
                CompressionError.UnknownFormat,
                "It holds no CSV, W3C log or JSON that can be recognised. Give -Format, or read it with Get-CompressedContent."));
    }

    /// <inheritdoc cref="Choose"/>
    public static CsvDialect DialectOf(ReadOnlySpan<byte> start, RecordQuery query) =>
        CsvDialect.Of(Sample(start), isWhole: start.Length < SampleBytes, query);

    private static ReadOnlySpan<byte> Sample(ReadOnlySpan<byte> start) => start[..Math.Min(start.Length, SampleBytes)];

    private static bool IsJson(ReadOnlySpan<byte> text) => Utf8Text.TrimStart(text) switch
    {
        [(byte)'{', ..] => true,
        [(byte)'[', .. var rest] when StartsItem(Utf8Text.TrimStart(rest)) => true,
        _ => HasMostlyObjectLines(text),
    };

    // A header may have names in brackets, as SQL Server writes them.
    private static bool StartsItem(ReadOnlySpan<byte> text) =>
        text.IsEmpty || "{[]\"-0123456789"u8.IndexOf(text[0]) >= 0
        || text.StartsWith("true"u8) || text.StartsWith("false"u8) || text.StartsWith("null"u8);

    /// <summary>A program may print a banner before its first object, and a rotation may cut that in two.</summary>
    private static bool HasMostlyObjectLines(ReadOnlySpan<byte> text)
    {
        int lines = 0, objects = 0;
        for (int start = 0, end; start < text.Length && lines < SampleLines; start = Utf8Lines.After(text, end), lines++)
        {
            end = Utf8Lines.EndOf(text, start);
            objects += text[Math.Max(0, start - 1)..end] is [(byte)'\n', (byte)'{', (byte)'"', .., (byte)'}'] ? 1 : 0;
        }

        return objects > 0 && 2 * objects >= lines;
    }

    /// <summary>XML or binary data, of which Import-Csv would make rows all the same.</summary>
    private static bool IsOther(ReadOnlySpan<byte> text) =>
        text.StartsWith("<?xml"u8) || text.StartsWith("<Objs"u8) || text[..Utf8Lines.EndOf(text, 0)].IndexOf((byte)0) >= 0;
}
