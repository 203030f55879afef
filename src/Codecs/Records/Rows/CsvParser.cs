using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>Makes of a row the object that Import-Csv would.</summary>
internal sealed class CsvParser(CsvSyntax syntax, ColumnNames header, PropertyMap map, RecordQuery query, IObjectMaker maker)
    : IRecordParser
{
    /// <summary>The header as the text has it; null where the user gave the names.</summary>
    public byte[]? HeaderText { get; init; }

    public int LeastProperties => map.Names.Length;

    [MethodImpl(Hot.Loop)]
    public void Parse(ReadOnlySpan<byte> record, ParsedRecords output)
    {
        bool[] isWanted = header.IsWanted;
        Span<object?> values = output.Values(isWanted.Length);
        int position = 0, count = 0, lastStart = 0;
        for (; count < values.Length && position <= record.Length; count++)
        {
            lastStart = position;
            values[count] = syntax.ReadField(record, ref position, isWanted[count] || count == 0);
        }

        if (values[0] is "" && IsLeftOut(record, isOneField: count == 1 && position > record.Length, output))
        {
            return;
        }

        // Import-Csv takes a delimiter at the very end of a file for the end of the row.
        if (output.EndsText && position > record.Length && syntax.HasNoValue(record[lastStart..]))
        {
            values[count - 1] = null;
        }

        if (HeaderText is not null)
        {
            WarnOfOddities(record, position, output);
        }

        output.Items.Add(maker.Make(map, values));
    }

    private bool IsLeftOut(ReadOnlySpan<byte> record, bool isOneField, ParsedRecords output)
    {
        bool isEmpty = !isOneField && !query.KeepsEmptyRows && syntax.HasNoValue(record);
        if (isEmpty)
        {
            output.Report("Rows with nothing but delimiters are left out. Use -KeepEmptyRows to keep them.");
        }

        return isOneField || isEmpty;
    }

    private void WarnOfOddities(ReadOnlySpan<byte> record, int position, ParsedRecords output)
    {
        if (position < record.Length && !syntax.HasNoValue(record[position..]))
        {
            output.Report(
                "A row has more fields than the header, and those are left out. "
                + "If the table is misread, give -Delimiter, -HeaderLine or -Header.");
        }
        else if (record.SequenceEqual(HeaderText))
        {
            output.Report("A row repeats the header, as where files were joined. It is read as a row.");
        }
    }
}
