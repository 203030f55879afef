using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// Finds what a reader of rows or JSON must know to pass over a block, since a record may go on past the end of a line.
/// </summary>
internal static class RecordEdges
{
    /// <summary>The delimiters for which the bits about quotes hold.</summary>
    public static ReadOnlySpan<byte> Delimiters => ",;\t|"u8;

    /// <param name="text">A block as UTF-8.</param>
    public static BlockShape Of(ReadOnlySpan<byte> text)
    {
        text = text.StartsWith("\uFEFF"u8) ? text[3..] : text;
        return QuotesAtEnd(text)
            | (text.IndexOf("#Fields:"u8) >= 0 ? BlockShape.NamesFields : BlockShape.None)
            | (MayStartJson(text) ? BlockShape.MayStartJson : BlockShape.None)
            | (HasObjectLines(text) ? BlockShape.ObjectLines : BlockShape.None);
    }

    /// <summary>
    /// An even run of quotes leaves a reader of CSV inside or outside a quoted field as it was. After an odd run it is inside
    /// only if that run began a field. So the last odd run decides, whatever came before.
    /// </summary>
    private static BlockShape QuotesAtEnd(ReadOnlySpan<byte> text)
    {
        for (int last; (last = text.LastIndexOf((byte)'"')) >= 0;)
        {
            int first = last;
            while (first > 0 && text[first - 1] == '"')
            {
                first--;
            }

            text = text[..first];
            if ((last - first) % 2 == 0)
            {
                return MayStartField(text) ? BlockShape.MayEndInQuotes : BlockShape.EndsOutsideQuotes;
            }
        }

        return BlockShape.None;
    }

    // Readers drop NULs and byte order marks in some places, so those may start a line too.
    private static bool MayStartField(ReadOnlySpan<byte> before)
    {
        while (before is [.., (byte)' '])
        {
            before = before[..^1];
        }

        return before is [] or [.., 0 or (byte)'\r' or (byte)'\n'] or [.., 0xEF, 0xBB, 0xBF]
            || Delimiters.IndexOf(before[^1]) >= 0;
    }

    private static bool MayStartJson(ReadOnlySpan<byte> text)
    {
        while (text is [<= (byte)' ', ..] or [0xEF, 0xBB, 0xBF, ..])
        {
            text = text[(text[0] == 0xEF ? 3 : 1)..];
        }

        return text is [] or [(byte)'{' or (byte)'[', ..] || text.IndexOf("\n{\""u8) >= 0;
    }

    private static bool HasObjectLines(ReadOnlySpan<byte> text)
    {
        int lines = 0;
        for (int start = 0, end; start < text.Length; start = Utf8Lines.After(text, end), lines++)
        {
            if (!text[start..].StartsWith("{\""u8) || !IsOneObject(text[start..(end = Utf8Lines.EndOf(text, start))]))
            {
                return false;
            }
        }

        // One line alone could be a member of a value that the blocks around it hold.
        return lines > 1;
    }

    [MethodImpl(Hot.Loop)]
    private static bool IsOneObject(ReadOnlySpan<byte> line)
    {
        for (int index = 0, depth = 0; index < line.Length; index++)
        {
            if (line[index] == '"')
            {
                for (index++; index < line.Length && line[index] != '"'; index++)
                {
                    index += line[index] == '\\' ? 1 : 0;
                }
            }
            else if (line[index] is (byte)'{' or (byte)'[')
            {
                depth++;
            }
            else if (line[index] is (byte)'}' or (byte)']' && --depth == 0)
            {
                return index == line.Length - 1;
            }
        }

        return false;
    }
}
