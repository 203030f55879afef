using System.Runtime.ExceptionServices;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>Shows a source to SharpCompress's LZMA decoders as a stream, and explains the exceptions that come back.</summary>
internal sealed class SourceStream(SourceBuffer source, CancellationToken cancellation, string format = "xz") : ForwardStream
{
    private ExceptionDispatchInfo? _sourceFailure;
    private bool _hasRunOut;

    public override int ReadByte()
    {
        ArraySegment<byte> bytes = Peek();
        if (bytes.Count == 0)
        {
            // The decoder could take the -1 for data. It never reads a byte that it does not need.
            throw Cut(null);
        }

        source.Skip(1);
        return bytes.Array![bytes.Offset];
    }

    /// <summary>Gives all that is asked for unless the source ends, since the library takes a short read for the end.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        int total = 0;
        while (total < count && Peek() is { Count: > 0 } bytes)
        {
            int part = Math.Min(bytes.Count, count - total);
            Buffer.BlockCopy(bytes.Array!, bytes.Offset, buffer, offset + total, part);
            source.Skip(part);
            total += part;
        }

        _hasRunOut |= total == 0 && count > 0;
        return total;
    }

    /// <summary>Calls the library. What it throws is put down to the data, unless the source itself has failed.</summary>
    public TResult Guard<TResult>(Func<TResult> call)
    {
        try
        {
            return call();
        }
        catch (Exception failure)
            when (failure is not (CompressionException or OperationCanceledException or OutOfMemoryException))
        {
            _sourceFailure?.Throw();
            throw _hasRunOut ? Cut(failure) : Failure.Corrupt($"its {format} data does not decode", failure);
        }
    }

    private CompressionException Cut(Exception? cause) => Failure.Truncated($"it ends inside its {format} data", cause);

    private ArraySegment<byte> Peek()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return source.Peek();
        }
        catch (IOException failure)
        {
            _sourceFailure = ExceptionDispatchInfo.Capture(failure);
            throw;
        }
    }
}
