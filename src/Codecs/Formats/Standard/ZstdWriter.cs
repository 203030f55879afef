using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Writes a single frame with its checksum, since a cut between several frames could not be noticed.</summary>
internal sealed class ZstdWriter(string methodName, Stream destination, WriterSettings settings)
    : ChunkedWriter(methodName, destination)
{
    public const int JobBytes = 4 << 20;

    /// <summary>More would outrun the disk, and each holds a few jobs' worth of memory.</summary>
    private const int MaxWorkers = 8;

    private readonly ZstdEncoder _encoder =
        new(settings.Method.Level, (settings.Method.Table?.Model as ZstdDictionary)?.File, isBare: false);

    public override void Dispose()
    {
        _encoder.Dispose();
        base.Dispose();
    }

    protected override void Encode(ReadOnlySpan<byte> chunk, bool isFirst, bool isLast)
    {
        if (isFirst && isLast)
        {
            _encoder.WriteFrame(chunk, Output, settings.Method.Cancellation);
            return;
        }

        // A worker cannot be stopped inside a job, and at the slowest level a job takes seconds.
        if (isFirst && settings.Method.Level != CompressionLevel.SmallestSize)
        {
            // The library's threads are its own, so under a shared budget one of them stands in for the caller's.
            _encoder.UseWorkers(ThreadBudget.Current is null ? Math.Min(settings.Threads, MaxWorkers) : 1, JobBytes);
        }

        _encoder.Write(chunk, Output, isLast, settings.Method.Cancellation);
    }
}
