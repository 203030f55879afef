using System.Globalization;
using System.Text;

namespace TextCompression.Report;

/// <summary>
/// Builds HTML or SVG from interpolated strings. Every hole is escaped and formatted in the invariant culture, so no caller
/// can forget either.
/// </summary>
internal sealed class Markup : IFormatProvider, ICustomFormatter
{
    private readonly StringBuilder _text = new();

    public void Add(FormattableString line) => _text.Append(line.ToString(this)).Append('\n');

    public override string ToString() => _text.ToString();

    object IFormatProvider.GetFormat(Type? formatType) => this;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
    {
        Markup nested => nested.ToString(),
        IFormattable number => number.ToString(format ?? "0.#", CultureInfo.InvariantCulture),
        _ => string.Concat((arg?.ToString() ?? "").Select(Escape)),
    };

    private static string Escape(char character) => character switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",

        // XML has no way to write most control characters, and Unicode has a picture for each.
        < ' ' and not '\n' => ((char)('\u2400' + character)).ToString(),
        _ => character.ToString(),
    };
}
