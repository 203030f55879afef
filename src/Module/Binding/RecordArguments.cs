using TextCompression.Codecs.Records;

namespace TextCompression.Binding;

/// <summary>The values of -Format, -Delimiter and -Property.</summary>
internal static class RecordArguments
{
    public const string Csv = "Csv", Tsv = "Tsv", W3C = "W3C", Json = "Json", JsonLines = "JsonLines";

    public static RecordFormat? FormatOf(string? format) =>
        format is null ? null
        : Is(format, W3C) ? RecordFormat.W3C
        : Is(format, Json) || Is(format, JsonLines) ? RecordFormat.Json
        : RecordFormat.Csv;

    public static char? DelimiterOf(char? delimiter, string? format)
    {
        Refuse(
            delimiter is '"' or '\r' or '\n' or '\0' or (>= '\uD800' and <= '\uDFFF'),
            "-Delimiter cannot be a quote, a line break, NUL or half of a surrogate pair.");
        return delimiter ?? (Is(format, Tsv) ? '\t' : null);
    }

    /// <summary>The -Format that a name such as events.jsonl.tcz stands for, if any.</summary>
    public static string? FormatNamedBy(string path) =>
        FormatOfExtension(path) ?? FormatOfExtension(Path.GetFileNameWithoutExtension(path));

    public static string? FormatOfExtension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => Csv,
        ".TSV" or ".TAB" => Tsv,
        ".JSONL" or ".NDJSON" or ".JSON" => JsonLines,
        _ => null,
    };

    public static PropertyChoice ChoiceOf(string[]? names) =>
        names is null ? PropertyChoice.All : new(Array.ConvertAll(names, name => new WantedProperty(name, WildcardIn(name))));

    private static Func<string, bool>? WildcardIn(string name)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(name))
        {
            return null;
        }

        try
        {
            // Its first use compiles it, which must not be left to several threads.
            WildcardPattern pattern = new(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            pattern.IsMatch("");
            return pattern.IsMatch;
        }
        catch (WildcardPatternException)
        {
            // A name such as "size [" can only be meant as it stands.
            return null;
        }
    }

    private static bool Is(string? format, string name) => name.Equals(format, StringComparison.OrdinalIgnoreCase);
}
