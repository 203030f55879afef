using TextCompression.Codecs.Methods.Classic.LempelZiv;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>The format of Unix compress. It has no length and no checksum, so most cuts and changed bytes go unnoticed.</summary>
internal sealed class LzcFormat() : WritableFormat("Lzc", ".Z")
{
    /// <summary>More than the longest phrase, so that an empty piece always has room for the next one.</summary>
    private const int PieceBytes = 2 << LzcHeader.WidestCode;

    private static ReadOnlySpan<byte> Signature => [0x1F, 0x9D];

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) => new Reader(Name, source, settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new Writer(Name, destination, settings);

    private sealed class Writer : FormatWriter
    {
        private readonly ByteBuffer _packed = new();
        private readonly Stream _destination;
        private readonly CancellationToken _cancellation;
        private readonly LzcEncoder _encoder;
        private bool _disposed;

        public Writer(string name, Stream destination, WriterSettings settings)
        {
            (MethodName, _destination, _cancellation) = (name, destination, settings.Method.Cancellation);
            _packed.Write(Signature);
            _encoder = new(Lzc.SpaceFor(settings.Method), mostBytes: int.MaxValue, _packed);
        }

        public override string MethodName { get; }

        public override void Write(ReadOnlySpan<byte> data)
        {
            while (!data.IsEmpty)
            {
                int length = Math.Min(data.Length, PieceBytes);
                _encoder.Write(data[..length], _cancellation);
                data = data[length..];
                if (_packed.Length >= PieceBytes)
                {
                    Flush();
                }
            }
        }

        public override void Finish()
        {
            _encoder.Finish();
            Flush();
        }

        public override void Dispose()
        {
            if (!_disposed)
            {
                _disposed = true;
                _encoder.Dispose();
                _packed.Dispose();
            }
        }

        private void Flush()
        {
            _packed.WriteTo(_destination);
            _packed.Clear();
        }
    }

    private sealed class Reader(string name, SourceBuffer source, ReaderSettings settings) : FormatReader
    {
        private readonly ByteBuffer _piece = new();
        private LzcDecoder? _decoder;

        public override string FormatName => name;

        public override ArraySegment<byte> Read()
        {
            _decoder ??= ReadHeader();
            _piece.Clear();
            LzcDecoder.Stop stop;
            bool isLast;
            do
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                stop = Decode(_decoder, out isLast);
            }
            while (_piece.Length == 0 && stop == LzcDecoder.Stop.NeedsInput && !isLast);

            // A fault stays where it is, so it is met again by the call after the last good bytes.
            return _piece.Length > 0 ? _piece.Segment
                : stop == LzcDecoder.Stop.UnknownCode ? throw GrowingDictionary.UnknownCode()
                : _decoder.EndedInsideCode ? throw Failure.Truncated("it ends inside a code")
                : _piece.Segment;
        }

        public override void Dispose()
        {
            _decoder?.Dispose();
            _decoder = null;
            _piece.Dispose();
        }

        private LzcDecoder ReadHeader()
        {
            int length = Signature.Length + 1;
            ReadOnlySpan<byte> header = source.Peek(length);
            if (!Signature.StartsWith(header[..Math.Min(header.Length, Signature.Length)]))
            {
                throw Failure.Corrupt("it does not start as a .Z file does");
            }

            CodeSpace space = header.Length >= length
                ? LzcHeader.Read(header[length - 1])
                : throw Failure.Truncated("it ends inside its header");
            source.Skip(length);
            return new(space, space.Size);
        }

        private LzcDecoder.Stop Decode(LzcDecoder decoder, out bool isLast)
        {
            ReadOnlySpan<byte> input = source.Peek(LzcDecoder.GroupBytes);
            Span<byte> room = _piece.Reserve(PieceBytes)[..PieceBytes];
            int buffered = input.Length;
            isLast = buffered < LzcDecoder.GroupBytes;
            LzcDecoder.Stop stop = decoder.Decode(ref input, isLast, ref room);
            source.Skip(buffered - input.Length);
            _piece.Advance(PieceBytes - room.Length);
            return stop;
        }
    }
}
