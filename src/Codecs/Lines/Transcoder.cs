using System.Text;

namespace TextCompression.Codecs.Lines;

/// <summary>Turns text that arrives in pieces into UTF-8, with U+FFFD for bytes that are not text in its encoding.</summary>
internal sealed class Transcoder : IDisposable
{
    private readonly Encoding _encoding;
    private readonly Decoder _decoder;
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly ByteBuffer _output = new();

    /// <param name="codePage">The encoding of the pieces.</param>
    /// <param name="onBadBytes">Called for each replacement.</param>
    public Transcoder(int codePage, Action onBadBytes)
    {
        _encoding = TextEncodings.With(codePage, new ReportingFallback(onBadBytes));
        _decoder = _encoding.GetDecoder();
    }

    /// <summary>The piece as UTF-8, valid until the next call. An empty piece ends the text.</summary>
    public ArraySegment<byte> Convert(ArraySegment<byte> piece)
    {
        bool isEnd = piece.Count == 0;

        // The spare room is for a character that the piece before began.
        using PooledArray<char> text = new(_encoding.GetMaxCharCount(piece.Count + 8));
        int length = _decoder.GetChars(piece.Array!, piece.Offset, piece.Count, text.Array, 0, isEnd);
        _output.Clear();
        _output.Reserve(Encoding.UTF8.GetMaxByteCount(length));
        _output.Advance(_encoder.GetBytes(text.Array, 0, length, _output.Segment.Array!, 0, isEnd));
        return _output.Segment;
    }

    public void Dispose() => _output.Dispose();

    private sealed class ReportingFallback(Action report) : DecoderFallback
    {
        public override int MaxCharCount => 1;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new ReportingBuffer(report);
    }

    private sealed class ReportingBuffer(Action report) : DecoderFallbackBuffer
    {
        private int _remaining;

        public override int Remaining => _remaining;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            report();
            _remaining = 1;
            return true;
        }

        public override char GetNextChar()
        {
            char next = _remaining > 0 ? '\uFFFD' : '\0';
            _remaining = 0;
            return next;
        }

        public override bool MovePrevious() => _remaining == 0 && ++_remaining == 1;
    }
}
