using System.Text;

namespace TextCompression.Binding;

/// <summary>Base64 as people paste it: wrapped, URL-safe, with or without its padding.</summary>
internal static class Base64Text
{
    public static byte[] Decode(string text) => TryDecode(text) ?? throw new CompressionException(
        CompressionError.UnknownFormat, "The text is not Base64. To read a file, use -Path or pipe it from Get-Item.");

    public static byte[]? TryDecode(string text)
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
        digits.Length -= digits.Length % 4 == 1 && char.IsLetterOrDigit(digits[^1]) ? 1 : 0;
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
