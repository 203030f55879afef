using System.Buffers.Binary;
using SharpCompress.Compressors.LZMA;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>The .lzma format that came before xz, for reading. It has no signature, but its header leaves little free.</summary>
internal sealed class LzmaFormat() : StandardFormat("Lzma", ".lzma")
{
    /// <summary>A byte of properties, the dictionary's size, and the original length.</summary>
    private const int HeaderBytes = 13;

    private const byte UsualProperties = 0x5D;
    private const int SmallestDictionary = 4096;
    private const long UnknownLength = -1;

    public override bool HasSignature(ReadOnlySpan<byte> start) => IsHeader(start);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    /// <summary>Whether the data is the start of a header as writers make it by default, and no more.</summary>
    public static bool IsCutHeader(ReadOnlySpan<byte> data) => data is [UsualProperties, 0, ..] && data.Length <= HeaderBytes;

    /// <summary>The range coder starts with a zero. Like xz, this takes no length of 256 GB for true.</summary>
    private static bool IsHeader(ReadOnlySpan<byte> start)
    {
        const byte MostProperties = (((4 * 5) + 4) * 9) + 8;
        if (start.Length <= HeaderBytes || start[0] > MostProperties || start[HeaderBytes] != 0)
        {
            return false;
        }

        uint dictionary = DictionaryOf(start), lowestBit = dictionary & (~dictionary + 1);
        return dictionary >= SmallestDictionary && LengthOf(start) is >= UnknownLength and < 1L << 38
            && (start[0] == UsualProperties || dictionary / lowestBit <= 3);
    }

    private static uint DictionaryOf(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadUInt32LittleEndian(header[1..]);

    private static long LengthOf(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadInt64LittleEndian(header[5..]);

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings)
        : StreamingReader(name, source, settings)
    {
        private const int StepBytes = 16 << 10;

        private readonly SourceStream _input = new(source, settings.Cancellation, "LZMA");
        private LzmaStream? _decoder;

        /// <summary>The library lets an end mark come before the declared length.</summary>
        private long _owed;

        public override bool DeclaresMoreThan(long bytes) => LengthOf(PeekHeader(HeaderBytes)) > bytes;

        public override void Dispose()
        {
            CloseStream();
            base.Dispose();
        }

        protected override int Step(ArraySegment<byte> room)
        {
            LzmaStream decoder = _decoder ??= StartStream();

            // A read that fails loses what it had decoded, so reads get shorter towards the end, where a cut would be.
            int wanted = Math.Clamp(Source.Peek(StepBytes).Count / 2, 1, Math.Min(StepBytes, room.Count));

            // At the declared length the library seeks an end mark for as far again as its last read, and drops what it passes.
            wanted = _owed > 1 ? (int)Math.Min(wanted, _owed - 1) : wanted;
            int count = _input.Guard(() => decoder.Read(room.Array!, room.Offset, wanted));
            _owed -= count;
            if (count == 0)
            {
                EndStream();
            }

            return count;
        }

        private void EndStream()
        {
            if (_owed > 0)
            {
                throw Failure.Corrupt("its LZMA data does not have the length that it declares");
            }

            CloseStream();
            EndPart();
            ReadOnlySpan<byte> next = Source.Peek(HeaderBytes + 1);
            HasEnded = !IsHeader(next) && !IsCutHeader(next) && next is not [UsualProperties];
            if (HasEnded && !Source.AtEnd)
            {
                WarnOfJunk();
            }
        }

        private LzmaStream StartStream()
        {
            ReadOnlySpan<byte> header = PeekHeader(HeaderBytes + 1);
            long length = IsHeader(header) ? LengthOf(header) : throw Failure.Corrupt("it does not start with an LZMA header");

            // Nothing can be copied from further back than the start.
            long window = Math.Min(DictionaryOf(header), length < 0 ? long.MaxValue : Math.Max(length, SmallestDictionary));
            CheckWindow((ulong)window);
            byte properties = header[0];
            _owed = length;
            Source.Skip(HeaderBytes);
            return LzmaDecoders.ForLzma(properties, window, length, _input);
        }

        private void CloseStream()
        {
            _decoder?.Dispose();
            _decoder = null;
        }
    }
}
