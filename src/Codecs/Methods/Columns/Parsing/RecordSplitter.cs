using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Feeds a scanner with records: lines, rows for as long as the text is a table, or the items of a list.</summary>
internal sealed class RecordSplitter(Scanner scanner, bool portable)
{
    private const int MaxSegment = 8 << 20;

    /// <summary>So many rows in a row of another width make it ask again whether this is a table.</summary>
    private const int Patience = 4;

    private const int BytesBetweenProbes = 32 << 10;
    private const int ByteOrderMarkBytes = 3;

    /// <summary>
    /// Long lines that each have a shape of their own, as a compiler's command lines do, can be most of a log and join no
    /// template. Once so many of them have come, only the ends of long lines are scanned.
    /// </summary>
    private const int MostLoneShapes = 24;

    private const int LongLine = 1 << 10;

    private byte _delimiter;
    private int _nextProbe;
    private int _width;
    private int _misfits;

    private int _lineEnd;
    private int _lineLength;
    private bool _isList;

    /// <summary>By how many the long lines with a new, long shape outnumber the other long lines.</summary>
    private int _loneShapes;

    /// <summary>Scans as much as makes one segment, and notes where each record starts and where the last ends.</summary>
    [MethodImpl(Hot.Loop)]
    public void Split(ReadOnlySpan<byte> source, Growing<int> starts)
    {
        int position = 0;
        for (starts.Add(0); position < Math.Min(source.Length, MaxSegment) && !scanner.IsFull; starts.Add(position))
        {
            ReadOnlySpan<byte> text = source.Slice(position, Math.Min(Scanner.MaxRecord, source.Length - position));
            if (text is [0xEF, 0xBB, 0xBF, ..])
            {
                // As part of its line a byte order mark would make a template of its own, and name the columns after it.
                position += scanner.AddLine(text[..ByteOrderMarkBytes]);
                continue;
            }

            if (position >= _nextProbe && (_delimiter == 0 || _misfits >= Patience))
            {
                // A table may begin after a title, so the first lines are all probed.
                (_delimiter, _width, _misfits) = (Table.FindDelimiter(text, portable), 0, 0);
                _nextProbe = position + (starts.Count < 8 ? 0 : BytesBetweenProbes);
            }

            if (_delimiter != 0)
            {
                position += AddRow(text);
                continue;
            }

            if (position >= _lineEnd)
            {
                StartLine(source, position);
            }

            text = _lineLength < LongLine ? text : text[..Math.Min(text.Length, _lineEnd - position)];
            position += _lineLength < LongLine ? scanner.AddLine(text)
                : _isList ? scanner.AddLine(text[..ListItems.FirstLength(text)])
                : AddLongLine(text);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static int LengthOfLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length ? Table.EndOfBreak(text, length) : text.Length;

    [MethodImpl(Hot.Inline)]
    private void StartLine(ReadOnlySpan<byte> source, int position)
    {
        (int before, _lineLength) = (_lineLength, LengthOfLine(source[position..]));
        _lineEnd = position + _lineLength;
        _isList = _lineLength >= ListItems.LongLine
            && ListItems.IsList(source[position.._lineEnd], before, LengthOfLine(source[_lineEnd..]));
    }

    [MethodImpl(Hot.Inline)]
    private int AddRow(ReadOnlySpan<byte> text)
    {
        int before = scanner.FieldEnds.Count, length = scanner.AddRow(text, _delimiter), cells = scanner.FieldEnds.Count - before;
        (_width, _misfits) = (_width == 0 ? cells : _width, cells == _width ? 0 : _misfits + 1);
        return length;
    }

    private int AddLongLine(ReadOnlySpan<byte> line)
    {
        // Objects that differ in a key still share most of their fields.
        bool isObject = line[..Math.Min(line.Length, LongLine)].IndexOf("\":"u8) >= 0;
        if (_loneShapes >= MostLoneShapes && !isObject && line.Length >= LongLine)
        {
            return scanner.AddEndsOfLine(line);
        }

        int shapeBytes = scanner.Shapes.TotalLength, length = scanner.AddLine(line);
        _loneShapes += isObject ? 0 : scanner.Shapes.TotalLength - shapeBytes > length / 2 ? 1 : -1;
        return length;
    }
}
