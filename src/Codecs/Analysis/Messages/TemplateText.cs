using System.Runtime.CompilerServices;
using System.Text;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>Writes a template for a person, and for a regular expression engine.</summary>
internal static class TemplateText
{
    [MethodImpl(Hot.Loop)]
    public static string Symbol(byte[] template)
    {
        StringBuilder symbol = new(2 * template.Length);
        foreach (char character in Encoding.UTF8.GetString(template))
        {
            _ = character < ' ' ? symbol.Append(Placeholder(character & ~Outline.Loose)) : symbol.Append(character);
        }

        return symbol.ToString();
    }

    /// <summary>
    /// Matches every line of the template, in either mode of letter case. Each field stops at the delimiter behind it wherever it
    /// can, so a line of another template fails without much backtracking.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static string Pattern(byte[] template)
    {
        string text = Encoding.UTF8.GetString(template);
        StringBuilder pattern = new(@"^\s*");
        for (int at = 0; at < text.Length; at++)
        {
            (char before, char after) = (at > 0 ? text[at - 1] : ' ', at + 1 < text.Length ? text[at + 1] : ' ');
            _ = text[at] switch
            {
                < ' ' => pattern.Append(FieldPattern(text[at], before, after)),
                ' ' => pattern.Append(@"\s+"),
                '\\' or '^' or '$' or '.' or '|' or '?' or '*' or '+' or '(' or ')' or '[' or '{' =>
                    pattern.Append('\\').Append(text[at]),
                _ => pattern.Append(text[at]),
            };
        }

        return pattern.Append(template is [.., Outline.Rest] ? "" : template is [] ? "$" : @"\s*$").ToString();
    }

    private static string Placeholder(int field) => field switch
    {
        Outline.Time or Outline.TimeWithNames => "<time>",
        Outline.Number => "<number>",
        Outline.Hex => "<hex>",
        Outline.Guid => "<guid>",
        Outline.Address => "<address>",
        Outline.Path => "<path>",
        _ => "<text>",
    };

    private static string FieldPattern(int field, char before, char after) => field switch
    {
        Outline.Rest => "",
        Outline.Time => @"\d[\d ,./:+TZ-]+[\dZ]",
        Outline.TimeWithNames => $@"[\w ,./:+-]{{1,{TimeField.MaxLength}}}\w",
        Outline.Number => @"-?[\d.]+",
        Outline.Hex => @"-?[\da-fA-FxX]+",
        Outline.Guid => @"[\da-fA-F-]{36}",
        Outline.Address => @"[\w.:-]+",
        _ when before == after && Outline.IsQuote(after) => $@"(?:[^{after}]|{after}{after}|(?<=\\){after})*",

        // Between blanks a word is never empty. If it could be, a run of blanks would match in exponentially many ways.
        _ when before == ' ' && after == ' ' => @"[^ \t]+",
        _ when after == ' ' || (field != Outline.Text && Outline.MayBeInPath(after)) => @"[^ \t]*",
        _ => $@"[^ \t{(after is '[' or ']' ? @"\" : "")}{after}]*",
    };
}
