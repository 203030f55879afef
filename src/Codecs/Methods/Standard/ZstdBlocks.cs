using System.Collections.Concurrent;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>
/// Packs blocks as bare Zstandard frames, for many threads at once. It keeps its contexts between calls, since making one
/// and digesting a dictionary cost more than compressing a short string.
/// </summary>
internal sealed class ZstdBlocks(byte[] dictionary)
{
    /// <summary>A larger context did so much work that making it anew costs nothing in comparison.</summary>
    private const int MaxIdleBytes = 8 << 20;

    private readonly ConcurrentQueue<ZstdEncoder>[] _encodersByLevel = [new(), new(), new()];
    private readonly ConcurrentQueue<ZstdDecoder> _decoders = new();

    public static ZstdBlocks Plain { get; } = new([]);

    public void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        ConcurrentQueue<ZstdEncoder> idle = _encodersByLevel[(int)settings.Level];
        ZstdEncoder encoder = idle.TryDequeue(out ZstdEncoder? used) ? used : new(settings.Level, dictionary, isBare: true);
        bool keep = false;
        try
        {
            encoder.WriteFrame(source, destination, settings.Cancellation);
            keep = encoder.MemoryBytes <= MaxIdleBytes;
        }
        finally
        {
            if (keep)
            {
                idle.Enqueue(encoder);
            }
            else
            {
                encoder.Dispose();
            }
        }
    }

    /// <summary>Expands a frame whose length is not known, and returns that length.</summary>
    public int Expand(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        if (!_decoders.TryDequeue(out ZstdDecoder? decoder))
        {
            decoder = new(isBare: true);
            decoder.UseDictionary(dictionary);
        }

        try
        {
            return decoder.Expand(source, destination);
        }
        finally
        {
            _decoders.Enqueue(decoder);
        }
    }

    public void Fill(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        if (Expand(source, destination) != destination.Length)
        {
            throw Failure.Corrupt("a Zstandard frame is shorter than its block");
        }
    }
}
