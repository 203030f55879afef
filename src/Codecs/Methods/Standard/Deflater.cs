using System.IO.Compression;
using RuntimeLevel = System.IO.Compression.CompressionLevel;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>The runtime's deflate encoder, made to behave alike on .NET, the .NET Framework and Mono.</summary>
internal sealed class Deflater(ByteBuffer destination, MethodSettings settings) : IDisposable
{
    /// <summary>How far back a match can reach.</summary>
    public const int WindowBytes = 32 << 10;

    private const int StepBytes = 64 << 10;

    private readonly DeflateStream _stream = new(new ByteBufferStream(destination), LevelOf(settings.Level));

    /// <summary>
    /// Whether a part can end on a byte border without ending the stream. Flush does that on .NET; on the .NET Framework
    /// it does nothing, and on Mono it stops inside a byte.
    /// </summary>
    public static bool CanJoinParts => Environment.Version.Major >= 5;

    /// <summary>The runtimes write nothing at all for no input, which is not a deflate stream.</summary>
    private static ReadOnlySpan<byte> EmptyLastBlock => [0x03, 0x00];

    /// <summary>
    /// Appends one part of a stream. A whole stream is a last part with no history; any other needs <see cref="CanJoinParts"/>.
    /// </summary>
    /// <param name="history">The bytes just before the part, which it may copy from.</param>
    /// <param name="part">The bytes to compress.</param>
    /// <param name="destination">Where they go.</param>
    /// <param name="isLast">Whether the stream ends here.</param>
    /// <param name="settings">The level and the cancellation.</param>
    public static void CompressPart(
        ReadOnlySpan<byte> history, ReadOnlySpan<byte> part, ByteBuffer destination, bool isLast, MethodSettings settings)
    {
        if (part.IsEmpty)
        {
            destination.Write(isLast ? EmptyLastBlock : []);
            return;
        }

        int start = destination.Length;
        using Deflater deflater = new(destination, settings);
        if (!history.IsEmpty)
        {
            // DeflateStream takes no dictionary. Compressing the history and dropping the result leaves it in the same state.
            deflater.Write(history);
            deflater._stream.Flush();
            destination.Truncate(start);
        }

        deflater.Write(part);
        if (!isLast)
        {
            deflater._stream.Flush();
            int end = destination.Length;
            deflater.Dispose();
            destination.Truncate(end);
        }
    }

    public void Write(ReadOnlySpan<byte> source)
    {
        for (int start = 0; start < source.Length; start += StepBytes)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            _stream.Write(source.Slice(start, Math.Min(StepBytes, source.Length - start)));
        }
    }

    /// <summary>Ends the stream.</summary>
    public void Dispose() => _stream.Dispose();

    /// <summary>The .NET Framework and Mono have no SmallestSize.</summary>
    private static RuntimeLevel LevelOf(CompressionLevel level) => level switch
    {
        CompressionLevel.Fastest => RuntimeLevel.Fastest,
        CompressionLevel.SmallestSize when Enum.TryParse(level.ToString(), out RuntimeLevel smallest) => smallest,
        _ => RuntimeLevel.Optimal,
    };
}
