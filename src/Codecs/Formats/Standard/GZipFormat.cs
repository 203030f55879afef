using System.Buffers.Binary;
using System.IO.Hashing;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>gzip (RFC 1952). We write one member and read any number.</summary>
internal sealed class GZipFormat() : WritableFormat("GZip", ".gz")
{
    [Flags]
    private enum Fields : byte
    {
        HeaderCrc = 2,
        Extra = 4,
        Name = 8,
        Comment = 16,
        Reserved = 0xE0,
    }

    public override bool CanJoin => true;

    private static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new DeflateWriter(Name, new GZipEnvelope(), destination, settings);

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings) : DeflateReader(name, source, settings)
    {
        private const int FixedBytes = 10;
        private const byte DeflateMethod = 8;

        private readonly Crc32 _headerCrc = new();
        private bool _hasWarnedOfPadding;

        /// <summary>BGZF, which bgzip writes, ends with an empty member so that a cut between two members shows.</summary>
        private bool _isBgzf;

        protected override DeflateEnvelope ReadHeader()
        {
            _headerCrc.Reset();
            ReadOnlySpan<byte> start = Take(FixedBytes);
            Fields fields = (Fields)start[3];
            if (!start.StartsWith(Signature) || start[2] != DeflateMethod || (fields & Fields.Reserved) != 0)
            {
                throw Failure.Corrupt("a gzip header is not valid");
            }

            _isBgzf = fields.HasFlag(Fields.Extra) && HasBgzfField(Take(TakeUInt16()));
            SkipText(fields.HasFlag(Fields.Name));
            SkipText(fields.HasFlag(Fields.Comment));
            return fields.HasFlag(Fields.HeaderCrc) && (ushort)_headerCrc.GetCurrentHashAsUInt32() != TakeUInt16()
                ? throw Failure.Corrupt("a gzip header fails its checksum")
                : new GZipEnvelope();
        }

        // Tapes pad with zeros, and so does a crash between two appends. What follows the zeros is worth having.
        protected override bool FindNextMember()
        {
            long zeros = SkipZeros();
            bool hasNext = IsAt(Signature);
            if (!hasNext && _isBgzf && MemberHasContent)
            {
                throw Failure.Truncated("it is BGZF, and the empty block that ends such a file is missing");
            }

            if (!hasNext && !Source.AtEnd)
            {
                return base.FindNextMember();
            }

            if (zeros > 0 && !_hasWarnedOfPadding)
            {
                _hasWarnedOfPadding = true;
                Settings.Warn?.Invoke($"A whole gzip member is followed by {zeros:N0} zero bytes. They were ignored.");
            }

            return hasNext;
        }

        private static bool HasBgzfField(ReadOnlySpan<byte> fields)
        {
            // A field is two letters, a length of two bytes, and that many bytes.
            while (fields is [_, _, byte low, byte high, ..] and not [(byte)'B', (byte)'C', 2, 0, ..])
            {
                fields = fields[Math.Min(fields.Length, 4 + low + (high << 8))..];
            }

            return fields.Length >= 4;
        }

        private ReadOnlySpan<byte> Take(int count) => Take(count, _headerCrc);

        private ushort TakeUInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

        private void SkipText(bool isPresent)
        {
            while (isPresent && Take(1)[0] != 0)
            {
                Settings.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
