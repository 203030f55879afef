using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>Feeds a scanner with lines, or with rows for as long as the text is a table.</summary>
internal static class LineSplitter
{
    private const int MaxSegment = 8 << 20;

    /// <summary>So many rows in a row of another width make it ask again whether this is a table.</summary>
    private const int Patience = 4;

    private const int BytesBetweenProbes = 8 << 10;

    /// <summary>Scans as much as makes one segment, and notes where each record starts and where the last ends.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Split(ReadOnlySpan<byte> source, Scanner scanner, Growing<int> starts, bool portable)
    {
        int position = 0, nextProbe = 0, width = 0, misfits = 0;
        byte delimiter = 0;
        for (starts.Add(0); position < Math.Min(source.Length, MaxSegment) && !scanner.IsFull; starts.Add(position))
        {
            ReadOnlySpan<byte> text = source.Slice(position, Math.Min(Scanner.MaxRecord, source.Length - position));
            if (position >= nextProbe && (delimiter == 0 || misfits >= Patience))
            {
                // A table may begin after a title, so the first lines are all probed.
                (delimiter, width, misfits) = (Table.FindDelimiter(text, portable), 0, 0);
                nextProbe = position + (starts.Count < 16 ? 0 : BytesBetweenProbes);
            }

            if (delimiter == 0)
            {
                position += scanner.AddLine(text.Length == Scanner.MaxRecord ? CutIfEndless(text) : text);
                continue;
            }

            int fields = scanner.FieldEnds.Count;
            position += scanner.AddRow(text, delimiter);
            fields = scanner.FieldEnds.Count - fields;
            (width, misfits) = (width == 0 ? fields : width, fields == width ? 0 : misfits + 1);
        }
    }

    /// <summary>Where no line ends, a record ends between two objects or elements, or failing that after a few words.</summary>
    [MethodImpl(Hot.Loop)]
    private static ReadOnlySpan<byte> CutIfEndless(ReadOnlySpan<byte> text)
    {
        if (text.IndexOfAny((byte)'\r', (byte)'\n') >= 0)
        {
            return text;
        }

        const int Least = 64;
        int cut = text.IndexOf("},{"u8);
        cut = cut >= 0 ? cut + 2 : text[Least..].IndexOfAny(" ,;>"u8) + Least + 1;
        return cut == Least ? text : text[..cut];
    }
}
