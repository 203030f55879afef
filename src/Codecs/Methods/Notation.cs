using System.Globalization;
using System.Text;

namespace TextCompression.Codecs.Methods;

/// <summary>How tables and traces write bits and bytes for people.</summary>
internal static class Notation
{
    /// <summary>The low <paramref name="length"/> bits of a value, most significant first.</summary>
    public static string Bits(ulong value, int length) =>
        length == 0 ? "" : Convert.ToString((long)value, 2).PadLeft(64, '0')[(64 - length)..];

    /// <summary>Shows a blank as ␣, and control bytes and parts of a UTF-8 character as escapes such as \n and \xC3.</summary>
    public static string Printable(ReadOnlySpan<byte> bytes)
    {
        StringBuilder text = new();
        while (!bytes.IsEmpty)
        {
            string? character = VisibleCharacter(bytes, out int length);
            text.Append(character ?? Escape(bytes[0]));
            bytes = bytes[(character is null ? 1 : length)..];
        }

        return text.ToString();
    }

    private static string? VisibleCharacter(ReadOnlySpan<byte> bytes, out int length)
    {
        length = Math.Min(bytes.Length, bytes[0] switch { < 0xC0 => 1, < 0xE0 => 2, < 0xF0 => 3, _ => 4 });
        string character = Encoding.UTF8.GetString(bytes[..length].ToArray());
        bool invisible = char.IsWhiteSpace(character[0])
            || CharUnicodeInfo.GetUnicodeCategory(character, 0) is UnicodeCategory.Control or UnicodeCategory.Format;
        return invisible || character.Contains("\uFFFD") ? null : character;
    }

    private static string Escape(byte value) => value switch
    {
        (byte)' ' => "␣",
        (byte)'\t' => @"\t",
        (byte)'\n' => @"\n",
        (byte)'\r' => @"\r",
        _ => $@"\x{value:X2}",
    };
}
