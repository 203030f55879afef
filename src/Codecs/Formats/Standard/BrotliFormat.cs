using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Brotli (RFC 7932), which has no signature and no checksum.</summary>
internal sealed class BrotliFormat() : WritableFormat("Brotli", ".br")
{
    public override bool HasSignature(ReadOnlySpan<byte> start) => false;

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new Writer(Name, destination, settings);

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings)
        : StreamingReader(name, source, settings)
    {
        private readonly BrotliDecompressor _decompressor = new();

        public override void Dispose()
        {
            _decompressor.Dispose();
            base.Dispose();
        }

        protected override int Step(ArraySegment<byte> room)
        {
            HasEnded = _decompressor.Step(Source.Peek(), room, out int consumed, out int written);
            Source.Skip(consumed);
            if (HasEnded && !Source.AtEnd)
            {
                WarnOfJunk();
            }

            return HasEnded || consumed + written > 0 ? written : throw Failure.Truncated("it ends inside its Brotli data");
        }
    }

    private sealed class Writer(string name, Stream destination, WriterSettings settings) : ChunkedWriter(name, destination)
    {
        private BrotliCompressor? _compressor;

        public override void Dispose()
        {
            _compressor?.Dispose();
            base.Dispose();
        }

        protected override void Encode(ReadOnlySpan<byte> chunk, bool isFirst, bool isLast)
        {
            _compressor ??= new(Output, settings.Method, isLast ? chunk.Length : long.MaxValue);
            _compressor.Write(chunk, isLast);
        }
    }
}
