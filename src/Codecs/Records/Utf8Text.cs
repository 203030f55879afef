using System.Runtime.CompilerServices;
using System.Text;

namespace TextCompression.Codecs.Records;

internal static class Utf8Text
{
    public static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    /// <summary>Bytes that are not UTF-8 become U+FFFD.</summary>
    [MethodImpl(Hot.Inline)]
    public static unsafe string Of(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            return bytes.IsEmpty ? "" : Encoding.UTF8.GetString(start, bytes.Length);
        }
    }

    /// <summary>Drops blanks, controls and byte order marks from the start.</summary>
    public static ReadOnlySpan<byte> TrimStart(ReadOnlySpan<byte> text)
    {
        while (text is [<= (byte)' ', ..] || text.StartsWith(ByteOrderMark))
        {
            text = text[(text[0] <= ' ' ? 1 : ByteOrderMark.Length)..];
        }

        return text;
    }
}
