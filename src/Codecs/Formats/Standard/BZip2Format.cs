using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>bzip2, for reading. The library checks the CRC of each block and of each stream.</summary>
internal sealed class BZip2Format() : StandardFormat("BZip2", ".bz2")
{
    private static ReadOnlySpan<byte> Signature => "BZh"u8;

    /// <summary>Text can start with the signature, so the mark of a first block or of the end has to follow.</summary>
    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature) && start[Signature.Length..]
        is [_, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59, ..] or [_, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90, ..];

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings)
        : StreamingReader(name, source, settings)
    {
        private readonly SourceStream _input = new(name, source, settings.Cancellation);
        private BZip2Stream? _stream;

        public override void Dispose()
        {
            _stream?.Dispose();
            base.Dispose();
        }

        protected override int Step(ArraySegment<byte> room)
        {
            int count = 0;
            try
            {
                return _input.Guard(() => Decode(room, ref count));
            }
            catch (CompressionException failure)
            {
                FailLater(failure);
                return count;
            }
        }

        /// <summary>The library works byte by byte anyway, and so a failure loses nothing that it gave before.</summary>
        private int Decode(Span<byte> room, ref int count)
        {
            _stream ??= Open();
            for (; count < room.Length; count++)
            {
                int next = _stream.ReadByte();
                if (next < 0)
                {
                    EndStream();
                    break;
                }

                room[count] = (byte)next;
            }

            return count;
        }

        private BZip2Stream Open() => PeekHeader(Signature.Length + 1)[^1] is >= (byte)'1' and <= (byte)'9'
            ? BZip2Stream.Create(_input, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true)
            : throw Failure.Corrupt("a bzip2 header is not valid");

        private void EndStream()
        {
            _stream?.Dispose();
            _stream = null;
            HasEnded = !IsAt(Signature);
            if (HasEnded && !Source.AtEnd)
            {
                WarnOfJunk();
            }
        }
    }
}
