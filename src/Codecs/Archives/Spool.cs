using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Archives;

/// <summary>
/// Keeps entries, lightly compressed, that are wanted in another order than their archive can give them. Any thread may read
/// them once all have been added.
/// </summary>
internal sealed class Spool : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly ZstdEncoder _encoder = new(CompressionLevel.Fastest, null, isBare: false);

    /// <summary>Takes all that a reader gives. The result opens a reader that gives the same, and fails where that did.</summary>
    public Func<FormatReader> Keep(Func<FormatReader> open, ReaderSettings settings)
    {
        List<Piece> pieces = [];
        ExceptionDispatchInfo? failure = null;
        using ByteBuffer packed = new();
        try
        {
            using FormatReader reader = open();
            foreach (ArraySegment<byte> piece in reader.Pieces(settings.MaxBytes))
            {
                packed.Clear();
                _encoder.WriteFrame(piece, packed, settings.Cancellation);
                pieces.Add(new(_scratch.Add(packed.Segment), packed.Length, piece.Count, PieceFacts.Of(reader)));
            }
        }
        catch (Exception fault) when (fault is CompressionException or IOException)
        {
            failure = ExceptionDispatchInfo.Capture(fault);
        }

        return () => new Replay(_scratch, pieces, failure);
    }

    public void Dispose()
    {
        _encoder.Dispose();
        _scratch.Dispose();
    }

    private sealed record Piece(long Start, int PackedLength, int Length, PieceFacts Facts);

    private sealed class Replay(Scratch scratch, List<Piece> pieces, ExceptionDispatchInfo? failure) : FormatReader
    {
        private readonly ZstdDecoder _decoder = new(isBare: false);
        private readonly ByteBuffer _packed = new(), _original = new();
        private int _given;

        public override string FormatName => "Plain";

        public override RecordedEncoding? Encoding => Facts.Encoding;

        public override long PartPosition => Facts.PartPosition;

        private PieceFacts Facts => pieces.Count == 0 ? default : pieces[Math.Max(0, _given - 1)].Facts;

        public override ArraySegment<byte> Read()
        {
            if (_given == pieces.Count)
            {
                failure?.Throw();
                return new([]);
            }

            Piece piece = pieces[_given++];
            _packed.Clear();
            _original.Clear();
            lock (scratch)
            {
                scratch.Stream.Position = piece.Start;
                for (int left = piece.PackedLength, read = 1; left > 0 && read > 0; left -= read)
                {
                    read = _packed.ReadFrom(scratch.Stream, left);
                }
            }

            _decoder.Expand(_packed.Span, _original.Append(piece.Length));
            return _original.Segment;
        }

        public override void Dispose()
        {
            _decoder.Dispose();
            _packed.Dispose();
            _original.Dispose();
        }
    }
}
