using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Feeds a scanner with lines, or with rows for as long as the text is a table.</summary>
internal static class LineSplitter
{
    private const int MaxSegment = 8 << 20;

    /// <summary>So many rows in a row of another width make it ask again whether this is a table.</summary>
    private const int Patience = 4;

    private const int BytesBetweenProbes = 32 << 10;

    /// <summary>Scans as much as makes one segment, and notes where each record starts and where the last ends.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Split(ReadOnlySpan<byte> source, Scanner scanner, Growing<int> starts, bool portable)
    {
        int position = 0, nextProbe = 0, width = 0, misfits = 0, lineEnd = 0, length = 0;
        byte delimiter = 0;
        bool isList = false;
        for (starts.Add(0); position < Math.Min(source.Length, MaxSegment) && !scanner.IsFull; starts.Add(position))
        {
            ReadOnlySpan<byte> text = source.Slice(position, Math.Min(Scanner.MaxRecord, source.Length - position));
            if (position >= nextProbe && (delimiter == 0 || misfits >= Patience))
            {
                // A table may begin after a title, so the first lines are all probed.
                (delimiter, width, misfits) = (Table.FindDelimiter(text, portable), 0, 0);
                nextProbe = position + (starts.Count < 8 ? 0 : BytesBetweenProbes);
            }

            if (delimiter == 0)
            {
                if (position >= lineEnd)
                {
                    int before = length;
                    lineEnd = position + (length = LengthOfLine(source[position..]));
                    isList = length >= ListItems.LongLine
                        && ListItems.IsList(source[position..lineEnd], before, LengthOfLine(source[lineEnd..]));
                }

                text = isList ? text[..Math.Min(text.Length, lineEnd - position)] : text;
                position += scanner.AddLine(isList ? text[..ListItems.FirstLength(text)] : text);
                continue;
            }

            int fields = scanner.FieldEnds.Count;
            position += scanner.AddRow(text, delimiter);
            fields = scanner.FieldEnds.Count - fields;
            (width, misfits) = (width == 0 ? fields : width, fields == width ? 0 : misfits + 1);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int LengthOfLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length ? Table.EndOfBreak(text, length) : text.Length;
}
