namespace TextCompression.Codecs.Records.Rows;

/// <summary>The lines above a table: empty ones, comments, PowerShell's #TYPE and Excel's sep=.</summary>
internal sealed class Preamble
{
    public int End { get; private set; }

    public string? TypeName { get; private set; }

    public char? Delimiter { get; private set; }

    /// <summary>Where the last comment starts.</summary>
    public int? LastComment { get; private set; }

    public static Preamble Of(ReadOnlySpan<byte> text, RecordQuery query)
    {
        Preamble preamble = new();
        for (int number = 1; preamble.End < text.Length && number != query.HeaderLine; number++)
        {
            int end = Utf8Lines.EndOf(text, preamble.End);

            // Import-Csv -Header takes only the first line for a comment.
            bool mayBeComment = number == 1 || query.Header is null;
            if (!preamble.Take(Utf8Text.Of(text[preamble.End..end]), mayBeComment) && query.HeaderLine is null)
            {
                break;
            }

            preamble.End = Utf8Lines.After(text, end);
        }

        return preamble;
    }

    private bool Take(string line, bool mayBeComment)
    {
        if (line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char delimiter, ..] and var declaration
            && declaration[5..].All(character => character == delimiter))
        {
            Delimiter = delimiter;
        }
        else if (End == 0 && line.StartsWith("#TYPE", StringComparison.OrdinalIgnoreCase))
        {
            TypeName = line[5..].Trim() is { Length: > 0 } name ? name : null;
        }
        else if (mayBeComment && line.TrimStart(' ') is ['#', ..])
        {
            LastComment = End;
        }
        else
        {
            return line.Trim(' ').Length == 0;
        }

        return true;
    }
}
