using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Feeds a scanner with lines, or with rows for as long as the text is a table.</summary>
internal static class LineSplitter
{
    private const int MaxSegment = 8 << 20;

    /// <summary>So many rows in a row of another width make it ask again whether this is a table.</summary>
    private const int Patience = 4;

    private const int BytesBetweenProbes = 32 << 10;

    /// <summary>A longer line is whole only if it is an object or about as long as the next. Otherwise it is a list.</summary>
    private const int LongLine = 2 << 10;

    /// <summary>Scans as much as makes one segment, and notes where each record starts and where the last ends.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Split(ReadOnlySpan<byte> source, Scanner scanner, Growing<int> starts, bool portable)
    {
        int position = 0, nextProbe = 0, width = 0, misfits = 0, listEnd = 0;
        byte delimiter = 0;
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
                listEnd = position >= listEnd && IsList(text, out int length) ? position + length : listEnd;
                position += scanner.AddLine(position < listEnd ? FirstItem(text) : text);
                continue;
            }

            int fields = scanner.FieldEnds.Count;
            position += scanner.AddRow(text, delimiter);
            fields = scanner.FieldEnds.Count - fields;
            (width, misfits) = (width == 0 ? fields : width, fields == width ? 0 : misfits + 1);
        }
    }

    private static bool IsList(ReadOnlySpan<byte> text, out int length)
    {
        length = LengthOfLine(text);
        if (length < LongLine || length == Scanner.MaxRecord)
        {
            return length >= LongLine;
        }

        return text[0] != '{' && Math.Abs(LengthOfLine(text[Table.EndOfBreak(text, length)..]) - length) > length / 8;
    }

    [MethodImpl(Hot.Inline)]
    private static int LengthOfLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length ? length : text.Length;

    /// <summary>An item ends between two objects or arrays if any are near, and failing that at a comma or a blank.</summary>
    private static ReadOnlySpan<byte> FirstItem(ReadOnlySpan<byte> text)
    {
        const int Near = 128;
        ReadOnlySpan<byte> near = text[..Math.Min(text.Length, Near)];
        int end = near.IndexOf("],["u8);
        if (end < 0 && near.IndexOfAny((byte)'{', (byte)':') >= 0)
        {
            end = text[..Math.Min(text.Length, LongLine)].IndexOf("},"u8);
        }

        if (end >= 0)
        {
            return text[..(end + 2)];
        }

        end = near.IndexOfAny((byte)',', (byte)';', (byte)'>');
        end = end < 0 ? near.IndexOf((byte)' ') : end;
        return end < 0 ? near : near[..(end + 1)];
    }
}
