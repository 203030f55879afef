using System.IO.Compression;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>
/// Reads one deflate stream and its trailer, and leaves the source just behind them. DeflateStream tells neither whether its
/// data was whole nor where that ended, so both are learnt from how it asks for input: it asks only while it is unfinished,
/// and so the end lies within the last bytes that it was given.
/// </summary>
internal sealed class Inflater : IDisposable
{
    private readonly SourceBuffer _source;
    private readonly DeflateEnvelope _envelope;
    private readonly Feed _feed;
    private readonly DeflateStream _stream;

    public Inflater(SourceBuffer source, DeflateEnvelope envelope, CancellationToken cancellation)
    {
        (_source, _envelope) = (source, envelope);
        _feed = new(source, envelope.TrailerBytes + 1, cancellation);
        _stream = new(_feed, CompressionMode.Decompress);
    }

    /// <summary>The count of the next original bytes; zero once the trailer has been checked.</summary>
    public int Read(ArraySegment<byte> room)
    {
        int count = Inflate(room.Array!, room.Offset, _feed.HasOutput ? room.Count : 1);
        if (count > 0)
        {
            _feed.HasOutput = true;
            _envelope.Add(room.AsSpan(0, count));
        }
        else
        {
            SkipTrailer();
        }

        return count;
    }

    public void Dispose() => _stream.Dispose();

    private int Inflate(byte[] buffer, int offset, int count)
    {
        _feed.IsStarved = false;
        try
        {
            count = _stream.Read(buffer, offset, count);
            return count == 0 && _feed.IsStarved ? throw Cut(null) : count;
        }
        catch (Exception failure) when (DeflateMethod.IsDataFailure(failure) && !_feed.IsReading)
        {
            throw _feed.IsStarved ? Cut(failure) : DeflateMethod.Undecodable(failure);
        }

        static CompressionException Cut(Exception? cause) => Failure.Truncated("it ends inside its deflate data", cause);
    }

    /// <summary>
    /// The trailer that the output calls for marks the end. It stands right behind the last bytes given, unless something
    /// follows it or Mono has asked once too often. Only the trailer of an empty stream, all zeros, could be found too early.
    /// </summary>
    private void SkipTrailer()
    {
        byte[] trailer = _envelope.Trailer();
        int given = _feed.Given;
        ReadOnlySpan<byte> bytes = _source.Peek(given + trailer.Length);
        bytes = bytes[..Math.Min(bytes.Length, given + trailer.Length)];
        int end = bytes[given..].SequenceEqual(trailer) ? given : _feed.HasOutput ? bytes.IndexOf(trailer) : -1;
        if (end < 0)
        {
            throw bytes.Length < given + trailer.Length
                ? Failure.Truncated("it ends inside its checksum")
                : Failure.Corrupt("it fails its checksum");
        }

        _source.Skip(end + trailer.Length);
    }

    /// <summary>
    /// Gives bytes without consuming them until more are asked for. They go one at a time before the first output and in
    /// the <paramref name="tail"/> of the source, so that an end in those places is known exactly.
    /// </summary>
    private sealed class Feed(SourceBuffer source, int tail, CancellationToken cancellation) : ForwardStream
    {
        public int Given { get; private set; }

        public bool HasOutput { get; set; }

        public bool IsStarved { get; set; }

        /// <summary>Stays set when the source itself fails, which says nothing about the data.</summary>
        public bool IsReading { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            source.Skip(Given);
            IsReading = true;
            ArraySegment<byte> bytes = source.Peek(tail + 1);
            IsReading = false;
            IsStarved |= bytes.Count == 0;
            Given = Math.Min(count, HasOutput && bytes.Count > tail ? bytes.Count - tail : Math.Min(1, bytes.Count));
            bytes.AsSpan(0, Given).CopyTo(buffer.AsSpan(offset));
            return Given;
        }
    }
}
