using System.Text;

namespace TextCompression.Codecs.Formats;

/// <summary>
/// Bytes as people paste them. Base64 may be wrapped, URL-safe, percent-encoded, without its padding, or still in its URL. Hex
/// may have the prefix that a database gives it, and separators.
/// </summary>
internal static class BlobText
{
    /// <summary>Fewer hex digits could be Base64 by chance.</summary>
    private const int ShortestHex = 16;

    /// <summary>What stands before the blob in a SAML redirect and in a data URL.</summary>
    private static readonly string[] Introductions = ["SAMLRequest=", "SAMLResponse=", ";base64,"];

    public static byte[]? TryDecode(string text)
    {
        text = text.Trim();
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) || text.StartsWith(@"\x", StringComparison.Ordinal))
        {
            return TryHex(text.Replace("0x", "").Replace("0X", "").Replace(@"\x", "")) ?? TryBase64(text);
        }

        // Hex digits are Base64 digits too.
        return TryHex(text) is { } bytes && FormatDetector.Recognises(bytes)
            ? bytes
            : TryBase64(text) ?? TryBase64(FromUrl(text));
    }

    private static string FromUrl(string text)
    {
        text = string.Concat(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        foreach (string introduction in Introductions)
        {
            if (text.IndexOf(introduction, StringComparison.Ordinal) is >= 0 and int start)
            {
                text = text[(start + introduction.Length)..].Split('&', '#')[0];
            }
        }

        // A URL inside a URL is escaped twice. Half an escape at the end comes from a cut, which the format then reports.
        text = Uri.UnescapeDataString(Uri.UnescapeDataString(text));
        return text is [.., '%'] ? text[..^1] : text is [.., '%', _] ? text[..^2] : text;
    }

    private static byte[]? TryHex(string text)
    {
        using ByteBuffer bytes = new();
        int digits = 0, value = 0;
        foreach (char character in text)
        {
            if (Uri.IsHexDigit(character))
            {
                value = (value << 4) | Uri.FromHex(character);
                if (++digits % 2 == 0)
                {
                    bytes.Write((byte)value);
                }
            }
            else if (!char.IsWhiteSpace(character) && !(character is '-' or ':' or ',' && digits % 2 == 0))
            {
                return null;
            }
        }

        return digits >= ShortestHex ? bytes.ToArray() : null;
    }

    private static byte[]? TryBase64(string text)
    {
        StringBuilder digits = new(text.Length + 3);
        foreach (char character in text.AsSpan().Trim().TrimEnd('='))
        {
            if (!char.IsWhiteSpace(character))
            {
                digits.Append(character switch { '-' => '+', '_' => '/', _ => character });
            }
        }

        // A last digit by itself holds no whole byte. It comes from a cut, which the format then reports.
        digits.Length -= digits.Length % 4 == 1 && (char.IsLetterOrDigit(digits[^1]) || digits[^1] is '+' or '/') ? 1 : 0;
        digits.Append('=', -digits.Length & 3);
        try
        {
            return Convert.FromBase64String(digits.ToString());
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
