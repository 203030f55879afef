using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Recognises and splits delimited rows.</summary>
internal static class Table
{
    private const int ProbedRows = 24;

    /// <summary>The delimiter of the table that the text starts with, or 0.</summary>
    public static byte FindDelimiter(ReadOnlySpan<byte> text, bool portable)
    {
        ReadOnlySpan<byte> line = text[..Math.Max(0, text.IndexOfAny((byte)'\r', (byte)'\n'))];
        foreach (byte delimiter in "\t,;|"u8)
        {
            if (line.IndexOf(delimiter) >= 0 && line[0] != '{' && Delimits(text, delimiter, portable))
            {
                return delimiter;
            }
        }

        return 0;
    }

    /// <summary>Finds the delimiter or line break that ends a cell.</summary>
    /// <param name="text">The rows.</param>
    /// <param name="start">Where the cell begins.</param>
    /// <param name="delimiter">What stands between cells.</param>
    /// <param name="portable">Whether to do without vectors.</param>
    /// <param name="quotes">1 if the cell begins and ends with a quote, else 0.</param>
    [MethodImpl(Hot.Loop)]
    public static int EndOfCell(ReadOnlySpan<byte> text, int start, byte delimiter, bool portable, out int quotes)
    {
        int end = text.At(start) == '"' ? EndOfQuoted(text, start) : start;
        quotes = end > start && (end == text.Length || text[end] == delimiter || text[end] is (byte)'\r' or (byte)'\n') ? 1 : 0;
        for (end = quotes == 1 ? end : start; (end = ByteSearch.Next(text, end, delimiter, 1, portable)) < text.Length; end++)
        {
            if (text[end] == delimiter || text[end] is (byte)'\r' or (byte)'\n')
            {
                break;
            }
        }

        return end;
    }

    /// <summary>Steps over the CRLF, CR or LF at an index, unless the text ends there.</summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOfBreak(ReadOnlySpan<byte> text, int index) =>
        Math.Min(text.Length, index + (text.At(index) == '\r' && text.At(index + 1) == '\n' ? 2 : 1));

    private static int EndOfQuoted(ReadOnlySpan<byte> text, int start)
    {
        for (int end = start + 1; text[end..].IndexOf((byte)'"') is >= 0 and int distance; end++)
        {
            end += distance + 1;
            if (text.At(end) != '"')
            {
                return end;
            }
        }

        return start;
    }

    private static bool Delimits(ReadOnlySpan<byte> text, byte delimiter, bool portable)
    {
        int rows = 0, alike = 0, delimiters = 0, beforeBlank = 0, previous = 0, index = 0;
        for (; rows < ProbedRows && index < text.Length && rows - alike <= ProbedRows / 4; rows++)
        {
            // An indented line, as in a stack trace, is no row.
            int count = text[index] == '\t' ? -1 : 0;
            while (text.At(index = EndOfCell(text, index, delimiter, portable, out _)) == delimiter)
            {
                count++;
                beforeBlank += text.At(++index) == ' ' ? 1 : 0;
            }

            // Ragged rows pass where their cells are short.
            alike += count > 0 && (count == previous || (count > 2 && index < 12 * (delimiters + count))) ? 1 : 0;
            (previous, delimiters, index) = (count, delimiters + count, EndOfBreak(text, index));
        }

        // A comma in a sentence has a blank after it, and one in a time stamp is alone in a long line.
        return alike >= 2 && rows - alike <= Math.Max(1, rows / 4) && (delimiter == '\t' || beforeBlank * 2 < delimiters)
            && (delimiter == '\t' || delimiters >= 2 * rows || index < 40 * rows);
    }
}
