using TextCompression.Codecs.Formats;

namespace TextCompression.Binding;

/// <summary>A string that is given as compressed data.</summary>
internal static class Base64Text
{
    public static byte[] Decode(string text) => BlobText.TryDecode(text) ?? throw new CompressionException(
        CompressionError.UnknownFormat, "The text is not Base64 or hex. To read a file, use -Path or pipe it from Get-Item.");
}
