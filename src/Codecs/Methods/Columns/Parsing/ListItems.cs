using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Cuts a line that is a list, such as a whole JSON or XML document, into its items, which are then records like short lines.
/// Whole, such a line would share its shape with no other.
/// </summary>
internal static class ListItems
{
    /// <summary>Below this length, cutting made no log smaller.</summary>
    public const int LongLine = 2 << 10;

    private const int Stretch = 4 << 10;

    /// <summary>So many bytes hold three numbers with what surrounds them.</summary>
    private const int Near = 64;

    /// <summary>Whether a long line is a list. One that is about as long as a neighbour is rather a record.</summary>
    public static bool IsList(ReadOnlySpan<byte> line, int before, int after) => line.Length > Scanner.MaxRecord
        || (Math.Min(Math.Abs(before - line.Length), Math.Abs(after - line.Length)) > line.Length / 8
            && (EndOfStructure(line) > 0 || EndOfNumber(line[(line.Length / 2)..]) > 0));

    /// <summary>The length of the first item in the rest of a list. Text that has no items is taken in stretches.</summary>
    [MethodImpl(Hot.Loop)]
    public static int FirstLength(ReadOnlySpan<byte> rest)
    {
        int item = EndOfStructure(rest[..Math.Min(rest.Length, Near)]);
        return item > 0 ? item
            : EndOfNumber(rest) is > 0 and int number ? number
            : EndOfStructure(rest) is > 0 and int far ? far
            : rest.Length > Stretch && rest[Stretch..].IndexOfAny((byte)',', (byte)' ') is >= 0 and int end ? Stretch + end + 1
            : rest.Length;
    }

    /// <summary>The place after the first <c>},</c> or <c>],</c>, or before a tag that opens right after another.</summary>
    [MethodImpl(Hot.Loop)]
    private static int EndOfStructure(ReadOnlySpan<byte> text)
    {
        for (int end = 0; text[end..].IndexOfAny((byte)'}', (byte)']', (byte)'>') is >= 0 and int distance;)
        {
            end += distance + 1;
            if (text[end - 1] == '>' ? text.At(end) == '<' && text.At(end + 1) != '/' : text.At(end) == ',')
            {
                return text[end] == ',' ? end + 1 : end;
            }
        }

        return 0;
    }

    /// <summary>The place after the first separator, if two short items with digits follow it and no name with a colon.</summary>
    [MethodImpl(Hot.Loop)]
    private static int EndOfNumber(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, Near)];
        int first = text.IndexOfAny((byte)',', (byte)';') is >= 0 and int comma ? comma : text.IndexOf((byte)' ');
        int items = 0, digits = 0, letters = 0;
        for (int index = first + 1; first >= 0 && index < text.Length && items < 2 && text[index] != ':'; index++)
        {
            if (text[index] == text[first])
            {
                (items, digits, letters) = (digits > letters ? items + 1 : int.MinValue, 0, 0);
            }

            digits += Ascii.IsDigit(text[index]) ? 1 : 0;
            letters += Ascii.IsLetter(text[index]) ? 1 : 0;
        }

        return items == 2 ? first + 1 : 0;
    }
}
