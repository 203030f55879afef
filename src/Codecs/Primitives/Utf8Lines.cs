using System.Runtime.CompilerServices;
using System.Text;

namespace TextCompression.Codecs.Primitives;

/// <summary>Steps through UTF-8 that holds whole lines, of which only the last may lack its line break.</summary>
internal static class Utf8Lines
{
    /// <summary>Where the line that holds <paramref name="position"/> ends, before its line break.</summary>
    [MethodImpl(Hot.Inline)]
    public static int EndOf(ReadOnlySpan<byte> text, int position) =>
        text[position..].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length ? position + length : text.Length;

    /// <summary>Where the line that holds <paramref name="position"/> starts.</summary>
    public static int StartOf(ReadOnlySpan<byte> text, int position) =>
        text[..position].LastIndexOfAny((byte)'\r', (byte)'\n') + 1;

    /// <summary>Where the next line starts, given where this one ends.</summary>
    [MethodImpl(Hot.Inline)]
    public static int After(ReadOnlySpan<byte> text, int end) =>
        Math.Min(text.Length, end + (text[end..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));

    public static int Count(ReadOnlySpan<byte> text) =>
        LineBreaks.Count(text, CodeUnit.Byte) + (text is [] or [.., (byte)'\r' or (byte)'\n'] ? 0 : 1);

    /// <summary>The line at <paramref name="position"/>, which moves on to the next.</summary>
    [MethodImpl(Hot.Loop)]
    public static string Read(ByteBuffer text, ref int position)
    {
        int start = position, end = EndOf(text.Span, start);
        position = After(text.Span, end);
        return Encoding.UTF8.GetString(text.Segment.Array!, start, end - start);
    }

    public static int Skip(ReadOnlySpan<byte> text, int position, int lines)
    {
        for (; lines > 0; lines--)
        {
            position = After(text, EndOf(text, position));
        }

        return position;
    }

    /// <summary>The length of the text without a last character that lacks some of its bytes.</summary>
    public static int WholeCharacters(ReadOnlySpan<byte> text) => text.Length - text switch
    {
        [.., >= 0xC0] => 1,
        [.., >= 0xE0, >= 0x80] => 2,
        [.., >= 0xF0, >= 0x80, >= 0x80] => 3,
        _ => 0,
    };

    public static bool IsValid(ReadOnlySpan<byte> text)
    {
#if NET
        return System.Text.Unicode.Utf8.IsValid(text);
#else
        try
        {
            using PooledArray<byte> copy = new(text.Length);
            text.CopyTo(copy.Span);
            new UTF8Encoding(false, throwOnInvalidBytes: true).GetCharCount(copy.Array, 0, text.Length);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
#endif
    }

    public static ArraySegment<byte> After(this ArraySegment<byte> bytes, int count) =>
        new(bytes.Array!, bytes.Offset + count, bytes.Count - count);
}
