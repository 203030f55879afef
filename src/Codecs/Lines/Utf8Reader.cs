using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Where a reader starts in the middle of a text.</summary>
/// <param name="CodePage">The encoding there.</param>
/// <param name="IsWithinLine">Whether the first line may have lost its start, and is to be left empty.</param>
internal readonly record struct Resumption(int CodePage, bool IsWithinLine);

/// <summary>
/// Gives original bytes in any encoding as UTF-8 with no byte order mark, so that all later steps know one encoding.
/// </summary>
/// <param name="reader">The original bytes.</param>
/// <param name="settings">How to read them.</param>
/// <param name="resumption">Null where they start with the text.</param>
internal sealed class Utf8Reader(FormatReader reader, TextSettings settings, Resumption? resumption)
{
    public const int PortionBytes = 1 << 16;

    private bool _hasWarned;

    public static string BadBytesWarning(int codePage) =>
        $"Some bytes are not {TextEncodings.Strict(codePage).WebName} text and were read as U+FFFD. "
        + "Name their encoding with -Encoding.";

    /// <summary>The text in pieces, each valid until the next. What is UTF-8 already has not been checked.</summary>
    public IEnumerable<ArraySegment<byte>> Pieces()
    {
        using PieceCursor cursor = new(reader, settings.MaxBytes);
        for (bool isFirst = true; cursor.NextStretch(); isFirst = false)
        {
            (int codePage, ArraySegment<byte> start) =
                isFirst && resumption is { } resumed ? Resume(cursor, resumed) : Begin(cursor);
            using Transcoder? transcoder = codePage == TextEncodings.Utf8 ? null : new(codePage, () => WarnOfBadBytes(codePage));
            for (ArraySegment<byte> portion = start.Count > 0 ? start : cursor.Take(PortionBytes);
                portion.Count > 0;
                portion = cursor.Take(PortionBytes))
            {
                yield return transcoder?.Convert(portion) ?? portion;
            }

            if (transcoder is not null && !cursor.HasFailed)
            {
                yield return transcoder.Convert(new([]));
            }
        }
    }

    /// <summary>Warns, once, of bytes that are not UTF-8. The text must not start or end inside a character.</summary>
    public void Check(ArraySegment<byte> text)
    {
        if (!_hasWarned && !Utf8Lines.IsValid(text))
        {
            WarnOfBadBytes(TextEncodings.Utf8);
        }
    }

    private static (int CodePage, ArraySegment<byte> Start) Resume(PieceCursor cursor, Resumption resumption)
    {
        int codePage = resumption.CodePage;
        CodeUnit unit = CodeUnits.OfCodePage(codePage);
        while (resumption.IsWithinLine && cursor.Gather(TextShape.SampleBytes) is { Length: > 0 } bytes)
        {
            for (int index = 0; index < bytes.Length; index += unit.Width())
            {
                if (unit.First(bytes.AsSpan(index)) is '\r' or '\n')
                {
                    return (codePage, new ArraySegment<byte>(bytes).After(index));
                }
            }
        }

        return (codePage, new([]));
    }

    private static void RefuseContainer(ReadOnlySpan<byte> start)
    {
        if (FormatDetector.IsTar(start))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat,
                "It holds a tar archive and not lines of text. Unpack it with tar, and read the files in it.");
        }

        if (FormatDetector.IsCompressed(start))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat,
                "It holds compressed data and not lines of text. Take that out with Expand-Text, and read it.");
        }
    }

    private (int CodePage, ArraySegment<byte> Start) Begin(PieceCursor cursor)
    {
        byte[] sample = cursor.Gather(TextShape.SampleBytes);
        RefuseContainer(sample);
        RecordedEncoding chosen = settings.Choose(sample, cursor.Encoding);
        return (chosen.CodePage, new ArraySegment<byte>(sample).After(chosen.PreambleLength()));
    }

    private void WarnOfBadBytes(int codePage)
    {
        if (!_hasWarned)
        {
            _hasWarned = true;
            settings.Reader.Warn?.Invoke(BadBytesWarning(codePage));
        }
    }
}
