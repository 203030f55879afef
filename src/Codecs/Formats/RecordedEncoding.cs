namespace TextCompression.Codecs.Formats;

/// <summary>The encoding that turned text into the original bytes.</summary>
/// <param name="CodePage">Its Windows code page number.</param>
/// <param name="HasPreamble">Whether a byte order mark was put before the text. Without one, a leading U+FEFF is text.</param>
internal readonly record struct RecordedEncoding(int CodePage, bool HasPreamble = false)
{
    public static RecordedEncoding Utf8 => new(65001);
}
