using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace TextCompression.Codecs.Records.Json;

/// <summary>Strings as ConvertFrom-Json reads them: controls may stand unescaped, and half a surrogate pair is U+FFFD.</summary>
internal static class JsonString
{
    /// <summary>The next quote, backslash or control, or else the end of the text.</summary>
    [MethodImpl(Hot.Inline)]
    public static int FindSpecial(ReadOnlySpan<byte> text, int position)
    {
#if NET
        // Most strings end within one vector, where a call to IndexOfAny would cost more than the search.
        for (; Vector128.IsHardwareAccelerated && position <= text.Length - Vector128<byte>.Count;
            position += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.Create(text[position..]);
            uint found = (Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\\'))
                | Vector128.LessThan(bytes, Vector128.Create((byte)' '))).ExtractMostSignificantBits();
            if (found != 0)
            {
                return position + BitOperations.TrailingZeroCount(found);
            }
        }
#endif
        while (position < text.Length && text[position] is >= (byte)' ' and not ((byte)'"' or (byte)'\\'))
        {
            position++;
        }

        return position;
    }

    /// <summary>Where the closing quote is of the string whose content starts at a position; -1 where it is malformed.</summary>
    [MethodImpl(Hot.Inline)]
    public static int FindEnd(ReadOnlySpan<byte> text, int position, out bool hasEscapes)
    {
        hasEscapes = false;
        while ((position = FindSpecial(text, position)) < text.Length && text[position] != '"')
        {
            int length =
                text[position] == '\\' ? EscapeLength(text[position..]) : text[position] is (byte)'\r' or (byte)'\n' ? 0 : 1;
            if (length == 0)
            {
                return -1;
            }

            (position, hasEscapes) = (position + length, hasEscapes || length > 1);
        }

        return position < text.Length ? position : -1;
    }

    /// <summary>The value of a string with its quotes; null where it is malformed.</summary>
    public static string? NameOf(ReadOnlySpan<byte> quoted) =>
        FindEnd(quoted, 1, out _) is > 0 and int end ? Unescape(quoted[1..end]) : null;

    /// <summary>The value of content whose end has been found.</summary>
    public static string Unescape(ReadOnlySpan<byte> content)
    {
        // No escape is shorter than its UTF-8.
        using PooledArray<byte> plain = new(content.Length);
        int length = 0;
        for (int next; (next = content.IndexOf((byte)'\\')) >= 0;)
        {
            content[..next].CopyTo(plain.Span[length..]);
            content = content[next..];
            length += next + WriteUtf8(ReadEscape(ref content), plain.Span[(length + next)..]);
        }

        content.CopyTo(plain.Span[length..]);
        return Encoding.UTF8.GetString(plain.Array, 0, length + content.Length);
    }

    /// <summary>Zero where it is none.</summary>
    private static int EscapeLength(ReadOnlySpan<byte> escape) =>
        CodeUnitOf(escape) >= 0 ? 6 : escape.Length > 1 && "\"\\/'bfnrt"u8.IndexOf(escape[1]) >= 0 ? 2 : 0;

    private static int CodeUnitOf(ReadOnlySpan<byte> escape) =>
        escape is [(byte)'\\', (byte)'u', _, _, _, _, ..] && Utf8Parser.TryParse(escape[2..6], out ushort unit, out int read, 'X')
            && read == 4 ? unit : -1;

    private static int ReadEscape(ref ReadOnlySpan<byte> content)
    {
        int unit = CodeUnitOf(content);
        byte letter = content[1];
        content = content[(unit < 0 ? 2 : 6)..];
        if (unit is >= 0xD800 and < 0xDC00 && CodeUnitOf(content) is >= 0xDC00 and < 0xE000 and int low)
        {
            content = content[6..];
            return char.ConvertToUtf32((char)unit, (char)low);
        }

        return unit is >= 0xD800 and < 0xE000 ? 0xFFFD
            : unit >= 0 ? unit
            : "bfnrt"u8.IndexOf(letter) is >= 0 and int known ? "\b\f\n\r\t"[known]
            : letter;
    }

    private static int WriteUtf8(int character, Span<byte> destination)
    {
        int length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
        for (int index = length - 1; index > 0; index--, character >>= 6)
        {
            destination[index] = (byte)(0x80 | (character & 0x3F));
        }

        ReadOnlySpan<byte> leads = [0, 0xC0, 0xE0, 0xF0];
        destination[0] = (byte)(leads[length - 1] | character);
        return length;
    }
}
