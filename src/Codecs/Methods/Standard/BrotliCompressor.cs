#if NET
using System.Buffers;
#endif
using System.IO.Compression;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Writes one Brotli stream, with the runtime's encoder or, where that has none, with BrotliSharpLib.</summary>
internal sealed class BrotliCompressor : IDisposable
{
    private const int SmallestWindowBits = 16;

    /// <summary>The slowest level ends a meta-block this often, since it cannot be stopped while it lays one out.</summary>
    private const int RunBytes = 1 << 20;

    private const int SlowStepBytes = 64 << 10;

    private readonly MethodSettings _settings;
    private readonly Encoder _encoder;

    /// <param name="destination">Where the stream goes.</param>
    /// <param name="settings">The level and the cancellation.</param>
    /// <param name="length">The most bytes that will be written. A short input gets small tables.</param>
    public BrotliCompressor(ByteBuffer destination, MethodSettings settings, long length)
    {
        (int quality, int windowBits) = settings.Level switch
        {
            CompressionLevel.Fastest => (1, 22),
            CompressionLevel.Optimal => (5, 22),
            _ => (11, 24),
        };
        while (windowBits > SmallestWindowBits && length < 1 << (windowBits - 2))
        {
            windowBits--;
        }

        (_settings, _encoder) = (settings, new(destination, quality, windowBits));
    }

    public void Write(ReadOnlySpan<byte> source, bool isLast)
    {
        bool isSlow = _settings.Level == CompressionLevel.SmallestSize;
        for (int done = 0; done < source.Length;)
        {
            _settings.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(isSlow ? SlowStepBytes : RunBytes, source.Length - done);
            _encoder.Write(source.Slice(done, count));
            done += count;
            if (isSlow && done % RunBytes == 0)
            {
                _encoder.Flush();
            }
        }

        if (isLast)
        {
            _encoder.Finish();
        }
    }

    public void Dispose() => _encoder.Dispose();

#if NET
    private sealed class Encoder(ByteBuffer destination, int quality, int windowBits) : IDisposable
    {
        private const int RoomBytes = 4 << 10;

        private BrotliEncoder _encoder = new(quality, windowBits);

        public void Write(ReadOnlySpan<byte> source) => Compress(source, isFinal: false);

        public void Finish() => Compress([], isFinal: true);

        public void Flush()
        {
            OperationStatus status;
            do
            {
                status = _encoder.Flush(destination.Reserve(RoomBytes), out int written);
                destination.Advance(written);
            }
            while (IsUnfinished(status));
        }

        public void Dispose() => _encoder.Dispose();

        private void Compress(ReadOnlySpan<byte> source, bool isFinal)
        {
            OperationStatus status;
            do
            {
                status = _encoder.Compress(source, destination.Reserve(RoomBytes), out int consumed, out int written, isFinal);
                source = source[consumed..];
                destination.Advance(written);
            }
            while (IsUnfinished(status));
        }

        private static bool IsUnfinished(OperationStatus status) => status == OperationStatus.InvalidData
            ? throw Failure.Limit("Brotli could not compress it, most likely for lack of memory.")
            : status != OperationStatus.Done;
    }
#else
    private sealed class Encoder : IDisposable
    {
        private readonly BrotliSharpLib.BrotliStream _stream;

        public Encoder(ByteBuffer destination, int quality, int windowBits)
        {
            _stream = new(new ByteBufferStream(destination), CompressionMode.Compress);
            _stream.SetQuality(quality);
            _stream.SetWindow(windowBits);
        }

        public void Write(ReadOnlySpan<byte> source) => _stream.Write(source);

        public void Finish() => _stream.Dispose();

        public void Flush() => _stream.Flush();

        public void Dispose() => _stream.Dispose();
    }
#endif
}
