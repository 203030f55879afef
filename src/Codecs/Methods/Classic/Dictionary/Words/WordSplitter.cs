using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>
/// Cuts a text into words and the separators between them. One blank between two words goes without saying, and what the index
/// has no place for is spelled out in bytes.
/// </summary>
internal static class WordSplitter
{
    /// <summary>Starts a UTF-8 character of three or four bytes. Such scripts have few blanks, so each stands alone.</summary>
    private const byte FirstWideLead = 0xE0;

    private static readonly Kind[] Kinds = [.. Enumerable.Range(0, 256).Select(KindOf)];

    private enum Kind : byte
    {
        Separator,
        Letter,
        WideLead,
    }

    /// <summary>Whether an entry that starts with this byte is a word.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool StartsWord(byte value) => Kinds[value] == Kind.Letter;

    /// <summary>Returns the symbols, at the start of a room that has a place for each byte of the text.</summary>
    [MethodImpl(Hot.Loop)]
    public static Span<ushort> Split(ReadOnlySpan<byte> text, WordIndex index, Span<ushort> room)
    {
        Kind[] kinds = Kinds;
        int count = 0;
        int afterBlank = -1;
        for (int start = 0, end; start < text.Length; start = end)
        {
            Kind kind = kinds[text[start]];
            end = kind == Kind.WideLead ? EndOfCharacter(text, start) : EndOfRun(text, start, kinds);
            int symbol = kind == Kind.Letter || end - start > 1 ? index.SymbolOf(text[start..end]) : WordIndex.None;
            if (symbol == WordIndex.None)
            {
                foreach (byte value in text[start..end])
                {
                    room[count++] = value;
                }

                continue;
            }

            if (kind == Kind.Letter)
            {
                count -= start == afterBlank ? 1 : 0;
                afterBlank = end < text.Length && text[end] == ' ' ? end + 1 : -1;
            }

            room[count++] = (ushort)symbol;
        }

        return room[..count];
    }

    private static Kind KindOf(int value) => value switch
    {
        >= FirstWideLead => Kind.WideLead,
        >= 0x80 or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') => Kind.Letter,
        _ => Kind.Separator,
    };

    [MethodImpl(Hot.Inline)]
    private static int EndOfCharacter(ReadOnlySpan<byte> text, int start)
    {
        int end = start + 1;
        while (end < text.Length && end - start < 4 && (text[end] & 0xC0) == 0x80)
        {
            end++;
        }

        return end;
    }

    /// <summary>A long separator is taken in parts. A word cannot be, since a blank would be understood between them.</summary>
    [MethodImpl(Hot.Inline)]
    private static int EndOfRun(ReadOnlySpan<byte> text, int start, Kind[] kinds)
    {
        Kind kind = kinds[text[start]];
        int limit = kind == Kind.Letter ? text.Length : Math.Min(text.Length, start + FrontCoding.MaxLength);
        int end = start + 1;
        while (end < limit && kinds[text[end]] == kind)
        {
            end++;
        }

        return end;
    }
}
