using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>zlib (RFC 1950). Joined streams are read, but not written: other readers stop after the first.</summary>
internal sealed class ZLibFormat() : WritableFormat("ZLib", ".zz")
{
    public override bool HasSignature(ReadOnlySpan<byte> start) => IsHeader(start);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new DeflateWriter(Name, new ZLibEnvelope(), destination, settings);

    /// <summary>Method 8, a window of at most 32 KB, and two bytes that are a multiple of 31.</summary>
    private static bool IsHeader(ReadOnlySpan<byte> start) =>
        start is [byte method, byte flags, ..] && (method & 0x8F) == 8 && ((method << 8) | flags) % 31 == 0;

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings) : DeflateReader(name, source, settings)
    {
        private const int HasDictionary = 0x20;

        private byte _method;

        protected override DeflateEnvelope ReadHeader()
        {
            ReadOnlySpan<byte> header = PeekHeader(2);
            if (!IsHeader(header))
            {
                throw Failure.Corrupt("it does not start with a zlib header");
            }

            if ((header[1] & HasDictionary) != 0)
            {
                throw new CompressionException(
                    CompressionError.UnknownFormat, "It starts as zlib data with a preset dictionary, which is not supported.");
            }

            _method = header[0];
            Source.Skip(header.Length);
            return new ZLibEnvelope();
        }

        // Other bytes often pass for a header, but seldom for one with the usual window or that of the stream before.
        protected override bool FindNextMember()
        {
            const byte UsualMethod = 0x78;
            ReadOnlySpan<byte> next = Source.Peek(2);
            return (!next.IsEmpty && (next[0] == _method || next[0] == UsualMethod) && (next.Length == 1 || IsHeader(next)))
                || base.FindNextMember();
        }
    }
}
