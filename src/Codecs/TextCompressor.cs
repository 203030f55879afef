using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods;

namespace TextCompression.Codecs;

/// <summary>The library for other .NET programs. It reads and writes the same bytes as the cmdlets.</summary>
public static class TextCompressor
{
    /// <summary>The most bytes that are expanded into memory unless the caller allows more.</summary>
    public const int DefaultMaxBytes = 512 << 20;

    /// <summary>Compresses bytes with a method or a chain such as "BlankSuppression+Huffman".</summary>
    /// <exception cref="CompressionException">There is no such method.</exception>
    public static byte[] Compress(
        ReadOnlySpan<byte> original, string method = "Auto", CompressionLevel level = CompressionLevel.Optimal)
    {
        using MemoryStream packed = new();
        using FormatWriter writer = FormatCatalog.CreateWriter(packed, Settings(method, level, original.Length, default));
        writer.Write(original);
        writer.Finish();
        return packed.ToArray();
    }

    /// <summary>Compresses the rest of one stream into another, and leaves both open.</summary>
    /// <exception cref="CompressionException">There is no such method.</exception>
    public static void Compress(
        Stream original,
        Stream destination,
        string method = "Auto",
        CompressionLevel level = CompressionLevel.Optimal,
        CancellationToken cancellation = default)
    {
        long? length = original.CanSeek ? original.Length - original.Position : null;
        using FormatWriter writer = FormatCatalog.CreateWriter(destination, Settings(method, level, length, cancellation));
        writer.WriteAll(original);
    }

    /// <summary>Expands data in any format that the library reads.</summary>
    /// <exception cref="CompressionException">
    /// The data is damaged, unknown, or expands past <paramref name="maxBytes"/>.
    /// </exception>
    public static byte[] Expand(ReadOnlySpan<byte> compressed, int maxBytes = DefaultMaxBytes)
    {
        using SourceBuffer source = new(new MemoryStream(compressed.ToArray()));
        using FormatReader reader = Open(source, new() { MaxBytes = maxBytes });
        return reader.ReadAll(maxBytes);
    }

    /// <summary>
    /// Expands a stream that is at its start into another, and leaves both open.
    /// Brotli and raw deflate are recognised only in a stream that can seek.
    /// </summary>
    /// <exception cref="CompressionException">The data is damaged or unknown. Part of it may have been written.</exception>
    public static void Expand(Stream compressed, Stream destination, CancellationToken cancellation = default)
    {
        using SourceBuffer source = new(compressed);
        using FormatReader reader = Open(source, new() { Cancellation = cancellation });
        reader.CopyTo(destination, long.MaxValue, cancellation);
    }

    private static FormatReader Open(SourceBuffer source, ReaderSettings settings) =>
        ArchiveCatalog.CreateReader(source, FormatDetector.Detect(source), settings);

    private static WriterSettings Settings(
        string method, CompressionLevel level, long? length, CancellationToken cancellation) => new()
        {
            Chain = MethodChain.Parse(method),
            Method = new() { Level = level, Cancellation = cancellation },
            ExpectedLength = length,
        };
}
