using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Rows;

/// <summary>Finds rows, which go on past a line break inside quotes.</summary>
internal abstract class RowCutter(int maxBytes) : RecordCutter(maxBytes)
{
    private bool _isQuoted;

    /// <summary>The syntax of the row that starts so; null where it ends with its line.</summary>
    protected abstract CsvSyntax? SyntaxOf(ReadOnlySpan<byte> row);

    protected abstract void Take(ReadOnlySpan<byte> text, int start, int end);

    /// <summary>Is told that a row has been reported in place of being taken.</summary>
    protected virtual void Miss()
    {
    }

    [MethodImpl(Hot.Loop)]
    protected override void Scan(ReadOnlySpan<byte> text, Ahead ahead)
    {
        while (Position < text.Length || Start >= 0)
        {
            Start = Start < 0 ? Position : Start;
            int end = FindEnd(text, mayGoOn: ahead == Ahead.More);
            if (end < 0 && ahead == Ahead.More)
            {
                return;
            }

            // A quote that is never closed costs its own line, and the lines after it are rows again.
            bool isClosed = end >= 0;
            end = isClosed ? end : HasOpenText ? Utf8Lines.EndOf(text, Start) : text.Length;
            (Position, _isQuoted) = (Utf8Lines.After(text, end), false);
            if (!Close(end, out int start))
            {
                Miss();
            }
            else if (!isClosed)
            {
                ReportMalformed(start, "A quote in this row is never closed.");
                Miss();
            }
            else if (end > start)
            {
                Take(text, start, end);
            }
        }
    }

    private int FindEnd(ReadOnlySpan<byte> text, bool mayGoOn)
    {
        if (SyntaxOf(text[Start..]) is not { } syntax)
        {
            Position = Utf8Lines.EndOf(text, Position);
            return Position == text.Length && mayGoOn ? -1 : Position;
        }

        int scanned = Position - Start, length = syntax.FindRowEnd(text[Start..], ref scanned, ref _isQuoted, mayGoOn);
        Position = Start + scanned;
        return length < 0 ? -1 : Position;
    }
}
