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

        protected override DeflateEnvelope ReadHeader()
        {
            _headerCrc.Reset();
            ReadOnlySpan<byte> start = Take(FixedBytes);
            Fields fields = (Fields)start[3];
            if (!start.StartsWith(Signature) || start[2] != DeflateMethod || (fields & Fields.Reserved) != 0)
            {
                throw Failure.Corrupt("a gzip header is not valid");
            }

            if (fields.HasFlag(Fields.Extra))
            {
                Take(TakeUInt16());
            }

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
            if (!Source.AtEnd && !IsAt(Signature))
            {
                return base.FindNextMember();
            }

            if (zeros > 0 && !_hasWarnedOfPadding)
            {
                _hasWarnedOfPadding = true;
                Settings.Warn?.Invoke($"A whole gzip member is followed by {zeros:N0} zero bytes. They were ignored.");
            }

            return !Source.AtEnd;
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
