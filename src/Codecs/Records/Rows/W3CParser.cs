using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>Makes an object of a row under one #Fields line. A row with another number of fields is malformed.</summary>
internal sealed class W3CParser : IRecordParser
{
    private readonly ColumnNames _header;
    private readonly IObjectMaker _maker;

    public W3CParser(ReadOnlySpan<byte> fields, RecordQuery query, IObjectMaker maker)
    {
        char? delimiter = query.Delimiter ?? (fields.IndexOf((byte)',') >= 0 ? ',' : null);
        Csv = delimiter is { } mark and not (' ' or '\t') ? new(mark) : null;
        IReadOnlyList<string> names = Csv is null
            ? Utf8Text.Of(fields).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : CsvCutter.NamesIn(fields, Csv);
        (_header, _maker) = (new(names, query, maker, "The rows up to the next #Fields line are left out."), maker);
    }

    /// <summary>The syntax of the rows where they are CSV, as Exchange's are.</summary>
    public CsvSyntax? Csv { get; }

    public int LeastProperties => _header.Map.Names.Length;

    [MethodImpl(Hot.Loop)]
    public void Parse(ReadOnlySpan<byte> record, ParsedRecords output)
    {
        bool[] isWanted = _header.IsWanted;
        Span<object?> values = output.Values(isWanted.Length);

        // CloudFront has spaces between the names, and tabs between the values.
        byte separator = Csv is null && record.IndexOf((byte)'\t') >= 0 ? (byte)'\t' : (byte)' ';
        int count = 0;
        for (int position = 0; position <= record.Length; count++)
        {
            if (count >= values.Length && (Csv?.HasNoValue(record[position..]) ?? Utf8Text.TrimStart(record[position..]).IsEmpty))
            {
                break;
            }

            bool isKept = count < values.Length && isWanted[count];
            string? value =
                Csv is null ? ReadWord(record, ref position, separator, isKept) : Csv.ReadField(record, ref position, isKept);
            if (isKept)
            {
                values[count] = value;
            }
        }

        output.Items.Add(count == values.Length
            ? _maker.Make(_header.Map, values)
            : throw RecordProblem.Malformed($"The row has {count} fields, and its #Fields line names {values.Length}."));
    }

    /// <summary>IIS writes a quote as it comes, so one counts only where another closes the field.</summary>
    private static string? ReadWord(ReadOnlySpan<byte> row, ref int position, byte separator, bool isWanted)
    {
        ReadOnlySpan<byte> rest = row[position..];
        int closing = rest is [(byte)'"', ..] ? FindClosing(rest, separator) : -1;
        int length = closing >= 0 ? closing + 1 : rest.IndexOf(separator) is >= 0 and int found ? found : rest.Length;
        position += length + 1;
        while (separator == ' ' && position <= row.Length && (position == row.Length || row[position] == ' '))
        {
            position++;
        }

        return !isWanted ? null : closing < 0 ? Utf8Text.Of(rest[..length]) : Utf8Text.Of(rest[1..closing]).Replace("\"\"", "\"");
    }

    private static int FindClosing(ReadOnlySpan<byte> field, byte separator)
    {
        for (int position = 1, found; (found = field[position..].IndexOf((byte)'"')) >= 0; position += found + 2)
        {
            ReadOnlySpan<byte> after = field[(position + found + 1)..];
            if (after is not [(byte)'"', ..])
            {
                return after.IsEmpty || after[0] == separator ? position + found : -1;
            }
        }

        return -1;
    }
}
