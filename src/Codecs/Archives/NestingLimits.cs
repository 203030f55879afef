using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>
/// Bounds the work that one source can ask for. Each layer of packing multiplies it, so that a few kilobytes may hold petabytes,
/// or themselves.
/// </summary>
internal sealed class NestingLimits(SourceBuffer source, ReaderSettings settings)
{
    /// <summary>As much as one layer of deflate can give.</summary>
    private const int Ratio = 1000;
    private const long LeastBytes = 1L << 30;

    private readonly long _maxBytes = settings.MaxNestedBytes ?? Math.Max(LeastBytes, source.CanSeek ? Ratio * source.Length : 0);
    private long _bytes;
    private int _entries;

    /// <summary>The limit that has been passed, which ends the reading of the whole source.</summary>
    public CompressionException? Breach { get; private set; }

    public static CompressionException TooManyEntries() =>
        Failure.Limit($"It has more than {Limits.Entries:N0} entries, which is the most that is read in one file.");

    public void CountEntry()
    {
        if (++_entries > Limits.Entries)
        {
            throw Breach = TooManyEntries();
        }
    }

    public void CheckDepth(int layers)
    {
        if (layers > Limits.Nesting)
        {
            throw Breach = Failure.Limit($"It has more than {Limits.Nesting} archives and compressions inside one another.");
        }
    }

    /// <summary>Counts what a reader gives. A declared length that does not fit fails at once.</summary>
    public FormatReader Metered(FormatReader reader, long? declared = null) => new Meter(this, reader, declared ?? 0);

    private void Require(long bytes)
    {
        // A pipe has no length, and earns its allowance as it is read.
        long limit = settings.MaxNestedBytes ?? Math.Max(_maxBytes, Ratio * source.Position);
        if (bytes > limit - _bytes)
        {
            throw Breach = Failure.Limit(
                $"What is packed inside its packed data expands to more than {limit:N0} bytes. "
                + "Raise -MaxNestedBytes to allow more.");
        }
    }

    private sealed class Meter(NestingLimits limits, FormatReader reader, long declared) : FormatReader
    {
        private long _promised = declared;

        public override string FormatName => reader.FormatName;

        public override RecordedEncoding? Encoding => reader.Encoding;

        public override long PartPosition => reader.PartPosition;

        public override bool DeclaresMoreThan(long bytes) => reader.DeclaresMoreThan(bytes);

        public override ArraySegment<byte> Read()
        {
            limits.Require(_promised);
            _promised = 0;
            ArraySegment<byte> piece = reader.Read();
            limits.Require(piece.Count);
            limits._bytes += piece.Count;
            return piece;
        }

        public override void Dispose() => reader.Dispose();
    }
}
