namespace TextCompression.Codecs.Formats;

/// <summary>
/// Plain text under a format's extension, as a browser leaves it when it unpacks a download and keeps its name.
/// </summary>
internal sealed class MisnamedText(StandardFormat suggested) : StandardFormat("Plain", "")
{
    /// <summary>No shorter data is told from a cut signature by its look alone.</summary>
    private const int ShortestBytes = 16;

    /// <summary>One byte in ten of compressed data is a control that text does not use, so none this long is without.</summary>
    private const int ConvincingBytes = 256;

    /// <summary>
    /// Whether data is beyond doubt text. This asks more than is asked of other files, since compressed data that has lost its
    /// signature may hold stored text, with only the few bytes of a header to give it away.
    /// </summary>
    public static bool Fits(SourceBuffer source)
    {
        byte[] start = Lookahead.At(source, 0, TextShape.SampleBytes);
        CodeUnit unit = TextShape.UnitOf(start);
        if (unit != CodeUnit.Byte)
        {
            // So short a sample passes only without a flaw. Its first unit is left out, since a byte order mark settles all.
            return TextShape.UnitOf([.. start.Skip(unit.Width()).Take(ConvincingBytes)]) == unit;
        }

        bool endsLine = start is [_, .., (byte)'\n'];
        byte[] ascii = [.. start.Where(value => value < 0x80)];
        bool startsAsText = TextShape.IsFlawlessUtf8(start)
            ? endsLine || start.Length >= ShortestBytes
            : TextShape.IsFlawlessUtf8(ascii)
                && (start.Length >= ConvincingBytes || (endsLine && ascii.Length * 4 >= start.Length * 3));

        // Compressed data may follow a banner.
        return startsAsText && (!source.CanSeek || TextShape.IsByteText(
            Lookahead.At(source, Math.Max(0, source.Length - TextShape.SampleBytes), TextShape.SampleBytes)));
    }

    public override bool HasSignature(ReadOnlySpan<byte> start) => false;

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings)
    {
        settings.Warn?.Invoke($"Its name says {suggested.Name}, but it is plain text, and was read as that.");
        return new Reader(Name, source);
    }

    private sealed class Reader(string name, SourceBuffer source) : FormatReader
    {
        public override string FormatName => name;

        public override ArraySegment<byte> Read()
        {
            ArraySegment<byte> piece = source.Peek();
            source.Skip(piece.Count);
            return piece;
        }

        public override void Dispose()
        {
        }
    }
}
