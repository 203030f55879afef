using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Records.Json;

internal enum ScanResult
{
    /// <summary>The text ends first.</summary>
    Open,

    Whole,

    /// <summary>It was cut off, and the next value starts at <see cref="ValueScanner.Restart"/>.</summary>
    Broken,
}

/// <summary>
/// Finds where one JSON value ends, by its brackets and quotes, in a text that may come in pieces. It also finds where one was
/// cut off: at an object that starts a line, no further in than the value did, in a place where JSON allows none.
/// </summary>
internal sealed class ValueScanner
{
    /// <summary>Whether each open container is an array.</summary>
    private readonly bool[] _isArray = new bool[JsonParser.MaxDepth + 1];
    private int _depth;
    private int _indent;
    private bool _isInString;
    private bool _isBare;
    private bool _takesLine;

    /// <summary>The blanks since the line began; -1 once it has had more.</summary>
    private int _column;

    /// <summary>The last byte that was no blank.</summary>
    private byte _last;

    /// <summary>The first object in the value that could be a record of its own; -1 for none.</summary>
    public int Restart { get; set; }

    /// <param name="first">The value's first byte.</param>
    /// <param name="indent">How far in it starts.</param>
    /// <param name="takesLine">Whether it is all the rest of its line, whatever that holds.</param>
    public void Begin(byte first, int indent, bool takesLine)
    {
        (_indent, _takesLine, _last, _column, Restart) = (indent, takesLine, first, -1, -1);
        (_depth, _isInString) = (first is (byte)'{' or (byte)'[' ? 1 : 0, first == '"');
        (_isBare, _isArray[1]) = (takesLine || (_depth == 0 && !_isInString), first == '[');
    }

    /// <summary>Goes on from a position, which moves to the value's end or as far as the text allows.</summary>
    /// <param name="text">The value from its start, or from where its text was last dropped.</param>
    /// <param name="position">How far it is scanned.</param>
    public ScanResult Scan(ReadOnlySpan<byte> text, ref int position)
    {
        if (!_isBare)
        {
            return ScanNested(text, ref position);
        }

        int length = _takesLine ? text[position..].IndexOfAny("\r\n"u8) : text[position..].IndexOfAny("\r\n,]}"u8);
        position = length < 0 ? text.Length : position + length;
        return length < 0 ? ScanResult.Open : ScanResult.Whole;
    }

    /// <summary>What the end of the text makes of a value that is open.</summary>
    public ScanResult End() => _isBare ? ScanResult.Whole : ScanResult.Broken;

    [MethodImpl(Hot.Loop)]
    private ScanResult ScanNested(ReadOnlySpan<byte> text, ref int position)
    {
        (int index, int depth, int column, byte last) = (position, _depth, _column, _last);
        ScanResult result = ScanResult.Open;
        for (bool isInString = _isInString; ; isInString = true)
        {
            if (isInString && (_isInString = !SkipString(text, ref index)))
            {
                break;
            }

            byte next = 0;
            while (depth > 0 && index < text.Length && (next = text[index++]) != '"')
            {
                if (next <= ' ')
                {
                    column = next is (byte)'\n' or (byte)'\r' ? 0 : column < 0 ? -1 : column + 1;
                    continue;
                }

                // The two kinds of bracket differ in one bit.
                if ((next | 0x20) == '{')
                {
                    if (next == '{' && column >= 0 && column <= _indent && !MayGoOn(index - 1, depth, last))
                    {
                        position = index - 1;
                        return ScanResult.Broken;
                    }

                    _isArray[Math.Min(++depth, JsonParser.MaxDepth)] = next == '[';
                }
                else if ((next | 0x20) == '}')
                {
                    depth--;
                }

                (column, last) = (-1, next);
            }

            if (depth == 0 || next != '"')
            {
                result = depth == 0 ? ScanResult.Whole : ScanResult.Open;
                break;
            }

            (column, last) = (-1, next);
        }

        (position, _depth, _column, _last) = (index, depth, column, last);
        return result;
    }

    /// <summary>Whether the string ends in the text. A line break ends it too, and is left for the parser to refuse.</summary>
    [MethodImpl(Hot.Inline)]
    private static bool SkipString(ReadOnlySpan<byte> text, ref int index)
    {
        while ((index = JsonString.FindSpecial(text, index)) < text.Length)
        {
            switch (text[index])
            {
                case (byte)'"':
                    index++;
                    return true;
                case (byte)'\r' or (byte)'\n':
                    return true;
                case (byte)'\\' when index + 1 == text.Length:
                    return false;
                default:
                    index += text[index] == '\\' && text[index + 1] is (byte)'"' or (byte)'\\' ? 2 : 1;
                    break;
            }
        }

        return false;
    }

    /// <summary>Whether an object that could be a record of its own may also be a part of this value.</summary>
    private bool MayGoOn(int position, int depth, byte last)
    {
        Restart = Restart < 0 ? position : Restart;
        return depth < JsonParser.MaxDepth && (_isArray[depth] ? last is (byte)'[' or (byte)',' : last == ':');
    }
}
