using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Decides how original bytes are read as text.</summary>
internal static class EncodingSniffer
{
    /// <summary>What the data records, else its byte order mark, else what the user gave, else its look, else UTF-8.</summary>
    /// <param name="start">The first bytes, <see cref="TextShape.SampleBytes"/> of them if there are that many.</param>
    /// <param name="recorded">What a .tcz or a result object records.</param>
    /// <param name="givenCodePage">The user's -Encoding.</param>
    /// <returns>The encoding, with HasPreamble set where <paramref name="start"/> opens with a mark that is not text.</returns>
    public static RecordedEncoding Choose(ReadOnlySpan<byte> start, RecordedEncoding? recorded, int? givenCodePage)
    {
        int codePage = recorded?.CodePage
            ?? (HasByteOrderMark(start) ? null : givenCodePage)
            ?? TextShape.UnitOf(start).CodePage();
        return new(codePage, recorded?.HasPreamble != false && StartsWithMark(start, codePage));
    }

    public static bool HasByteOrderMark(ReadOnlySpan<byte> start) => StartsWithMark(start, TextShape.UnitOf(start).CodePage());

    public static int PreambleLength(this RecordedEncoding encoding) =>
        encoding.HasPreamble ? TextEncodings.Preamble(encoding.CodePage).Length : 0;

    private static bool StartsWithMark(ReadOnlySpan<byte> start, int codePage) =>
        TextEncodings.Preamble(codePage) is { Length: > 0 } mark && start.StartsWith(mark);
}
