using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;

namespace TextCompression.Codecs.Archives.SevenZip;

/// <summary>Shows a 7z archive to SharpCompress as a stream that can seek, and explains the exceptions that come back.</summary>
/// <param name="source">The file.</param>
/// <param name="start">Where in it the archive starts.</param>
/// <param name="settings">How to read it.</param>
internal sealed class SevenZipSource(SourceBuffer source, long start, ReaderSettings settings) : ForwardStream
{
    private ExceptionDispatchInfo? _sourceFailure;

    public override bool CanSeek => true;

    public override long Length { get; } = source.Length - start;

    public override long Position { get; set; }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

    /// <summary>Gives all that is asked for unless the source ends, since the library takes a short read for the end.</summary>
    public override int Read(byte[] buffer, int offset, int count)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        int total = 0;
        try
        {
            source.Seek(start + (Position is >= 0 and long position ? Math.Min(position, Length) : Length));
            while (total < count && Math.Min(source.Peek().Count, count - total) is > 0 and int part)
            {
                source.Peek().AsSpan(0, part).CopyTo(buffer.AsSpan(offset + total));
                source.Skip(part);
                total += part;
            }
        }
        catch (IOException failure)
        {
            _sourceFailure = ExceptionDispatchInfo.Capture(failure);
            throw;
        }

        Position += total;
        return total;
    }

    /// <summary>Calls the library. What it throws is put down to the data, unless the source itself has failed.</summary>
    public T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception failure)
            when (failure is not (CompressionException or OperationCanceledException or OutOfMemoryException))
        {
            _sourceFailure?.Throw();
            throw Explain(failure);
        }
    }

    /// <summary>The same for a call in which the library makes a decoder.</summary>
    public T Prepare<T>(Func<T> call) =>
        Guard(() => LzmaDecoders.Allowing(Math.Min(settings.MaxWindowBytes, LzmaDecoders.LargestDictionary), call));

    private CompressionException Explain(Exception failure) => failure switch
    {
        SharpCompress.Common.CryptographicException or System.Security.Cryptography.CryptographicException =>
            new(CompressionError.UnknownFormat, "It is an encrypted 7z archive, which is not supported.", failure),
        NotSupportedException or NotImplementedException =>
            new(CompressionError.UnknownFormat, "It is packed with a method of 7z that is not supported.", failure),

        // The library has no type of its own for this.
        _ when failure.Message.Contains("exceeds the maximum") => Failure.Limit(failure.Message.Contains("LZMA")
            ? $"It needs a window of more than {settings.MaxWindowBytes:N0} bytes. Raise -MaxWindowBytes to allow that."
            : failure.Message),
        _ => Failure.Corrupt("its 7z data does not decode", failure),
    };
}
