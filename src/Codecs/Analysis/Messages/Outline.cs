using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// The alphabet of an outline: a line in UTF-8 with a control byte in place of each field, and one blank for each run of blanks.
/// It reads as words, which may be empty, with one delimiter between each and the next. A template is an outline too.
/// </summary>
internal static class Outline
{
    public const byte Time = 1, TimeWithNames = 2, Number = 3, Hex = 4, Guid = 5, Address = 6, Path = 7, Text = 8;

    /// <summary>Whatever follows, up to the end of the line.</summary>
    public const byte Rest = 9;

    /// <summary>Is added to a field that keeps its name, though some lines have another word there, such as a dash.</summary>
    public const byte Loose = 16;

    private static readonly bool[] Delimiters =
        [.. Enumerable.Range(0, 256).Select(value => " ,;:=@|\"'()[]{}<>".Contains((char)value))];

    public static bool IsField(byte value) => value < ' ';

    [MethodImpl(Hot.Inline)]
    public static bool IsDelimiter(byte value) => Delimiters[value];

    public static bool IsQuote(int value) => value is '"' or '\'';

    /// <summary>Whether a path or an address may have this delimiter within it.</summary>
    public static bool MayBeInPath(int delimiter) => delimiter is ':' or '=' or '@';

    [MethodImpl(Hot.Inline)]
    public static int EndOfWord(ReadOnlySpan<byte> outline, int position)
    {
        bool[] delimiters = Delimiters;
        while (position < outline.Length && !delimiters[outline[position]])
        {
            position++;
        }

        return position;
    }

    /// <summary>Writes its delimiters alone. Only outlines that have the same ones can share a template.</summary>
    /// <remarks>An empty line gets a mark of its own, or it would pass for a line of one absent word.</remarks>
    [MethodImpl(Hot.Loop)]
    public static ReadOnlySpan<byte> Punctuation(ReadOnlySpan<byte> outline, ByteBuffer scratch)
    {
        bool[] delimiters = Delimiters;
        Span<byte> punctuation = scratch.Reserve(outline.Length);
        int length = 0;
        foreach (byte value in outline)
        {
            punctuation[length] = value;
            length += delimiters[value] || value == Rest ? 1 : 0;
        }

        return outline.IsEmpty ? "\0"u8 : punctuation[..length];
    }
}
