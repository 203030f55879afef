using System.Runtime.CompilerServices;
using System.Text;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>
/// Fields as Import-Csv reads them, which is more lenient than RFC 4180: blanks before a field are dropped, a quote counts only
/// at a field's start, and what follows the closing quote belongs to the field.
/// </summary>
internal sealed class CsvSyntax(char delimiter)
{
    private const byte Quote = (byte)'"';

    private readonly byte[] _delimiter = Encoding.UTF8.GetBytes([delimiter]);

    public char Delimiter => delimiter;

    /// <summary>Where the row ends that is scanned up to a position, or -1 where the text ends first.</summary>
    /// <param name="text">The text from the row's start.</param>
    /// <param name="position">How far it is scanned, which moves on.</param>
    /// <param name="isQuoted">Whether that is inside quotes.</param>
    /// <param name="mayGoOn">Whether more text may follow.</param>
    [MethodImpl(Hot.Loop)]
    public int FindRowEnd(ReadOnlySpan<byte> text, ref int position, ref bool isQuoted, bool mayGoOn)
    {
        while (true)
        {
            int found = isQuoted ? text[position..].IndexOf(Quote) : text[position..].IndexOfAny(Quote, (byte)'\r', (byte)'\n');
            position = found < 0 ? text.Length : position + found;
            if (found < 0 || (isQuoted && mayGoOn && position + 1 == text.Length))
            {
                return mayGoOn || isQuoted ? -1 : position;
            }

            if (text[position] != Quote)
            {
                return position;
            }

            bool isDoubled = isQuoted && text[(position + 1)..] is [Quote, ..];
            isQuoted = isQuoted ? isDoubled : StartsField(text[..position]);
            position += isDoubled ? 2 : 1;
        }
    }

    /// <summary>Passes over the field at a position, and leaves that past the row's end if it was the last.</summary>
    /// <param name="row">A whole row.</param>
    /// <param name="position">Where the field starts.</param>
    /// <param name="isWanted">Whether to return its value, and not null.</param>
    [MethodImpl(Hot.Inline)]
    public string? ReadField(ReadOnlySpan<byte> row, ref int position, bool isWanted)
    {
        int start = position;
        while (start < row.Length && IsBlank(row[start]))
        {
            start++;
        }

        bool hasDoubles = false;
        int closing = start < row.Length && row[start] == Quote ? FindClosing(row, start + 1, ref hasDoubles) : -1;
        ReadOnlySpan<byte> bare = row[(closing < 0 ? start : Math.Min(closing + 1, row.Length))..];
        int length = _delimiter.Length == 1 ? bare.IndexOf(_delimiter[0]) : bare.IndexOf(_delimiter);
        position = row.Length + (length < 0 ? 1 : length + _delimiter.Length - bare.Length);
        bare = length < 0 ? bare : bare[..length];
        if (!isWanted || closing < 0)
        {
            return isWanted ? Utf8Text.Of(bare is [.., (byte)' ' or (byte)'\t'] ? WithoutPadding(bare) : bare) : null;
        }

        string value = Utf8Text.Of(row[(start + 1)..closing]);
        value = hasDoubles ? value.Replace("\"\"", "\"") : value;
        return AreBlanks(bare) ? value : value + Utf8Text.Of(bare);
    }

    public List<string> Split(ReadOnlySpan<byte> row)
    {
        List<string> fields = [];
        for (int position = 0; position <= row.Length;)
        {
            fields.Add(ReadField(row, ref position, isWanted: true)!);
        }

        return fields;
    }

    /// <summary>Whether some text has nothing but delimiters and blanks.</summary>
    public bool HasNoValue(ReadOnlySpan<byte> fields)
    {
        while (!fields.IsEmpty && (IsBlank(fields[0]) || fields.StartsWith(_delimiter)))
        {
            fields = fields[(IsBlank(fields[0]) ? 1 : _delimiter.Length)..];
        }

        return fields.IsEmpty;
    }

    /// <summary>Whether each field either has no quote or is wholly in quotes, as a program would write it.</summary>
    public bool IsTidy(ReadOnlySpan<byte> row)
    {
        for (int start = 0, next = 0; next <= row.Length; start = next)
        {
            ReadField(row, ref next, isWanted: false);
            ReadOnlySpan<byte> field = Utf8Text.TrimStart(row[start..(next > row.Length ? ^0 : next - _delimiter.Length)]);
            bool hasDoubles = false;
            if (field is [Quote, ..] ? FindClosing(field, 1, ref hasDoubles) != field.Length - 1 : field.IndexOf(Quote) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    private static int FindClosing(ReadOnlySpan<byte> row, int position, ref bool hasDoubles)
    {
        for (int found; (found = row[position..].IndexOf(Quote)) >= 0; position += found + 2)
        {
            if (row[(position + found + 1)..] is not [Quote, ..])
            {
                return position + found;
            }

            hasDoubles = true;
        }

        return row.Length;
    }

    // Import-Csv keeps one blank after a single word, and all of them after several.
    private static ReadOnlySpan<byte> WithoutPadding(ReadOnlySpan<byte> field)
    {
        int first = field.IndexOfAny((byte)' ', (byte)'\t', Quote);
        return AreBlanks(field[first..]) ? field[..(first + 1)] : field;
    }

    private static bool AreBlanks(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)' ' or (byte)'\t', ..])
        {
            text = text[1..];
        }

        return text.IsEmpty;
    }

    private bool IsBlank(byte value) => value is (byte)' ' or (byte)'\t' && value != delimiter;

    private bool StartsField(ReadOnlySpan<byte> before)
    {
        while (!before.IsEmpty && IsBlank(before[^1]))
        {
            before = before[..^1];
        }

        return before.IsEmpty || (_delimiter.Length == 1 ? before[^1] == _delimiter[0] : before.EndsWith(_delimiter));
    }
}
