using System.IO.Hashing;
using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Codecs.Formats.Standard;

/// <summary>The frame of a reader that decodes in small steps on the caller's thread.</summary>
internal abstract class StreamingReader(string formatName, SourceBuffer source, ReaderSettings settings) : FormatReader
{
    /// <summary>Stays in the cache until the caller has seen it.</summary>
    private const int PieceBytes = 128 << 10;

    private PooledArray<byte>? _piece = new(PieceBytes);
    private CompressionException? _failure;
    private long _partPosition, _nextPartPosition;

    public override string FormatName => formatName;

    public override long PartPosition => _partPosition;

    protected SourceBuffer Source => source;

    protected ReaderSettings Settings => settings;

    /// <summary>Set once the whole source has passed its checks.</summary>
    protected bool HasEnded { get; set; }

    public static string JunkWarning(string format) =>
        $"The {format} data is whole, and other bytes follow it. They were ignored.";

    public override ArraySegment<byte> Read()
    {
        byte[] piece = _piece?.Array ?? throw new ObjectDisposedException(formatName);
        int count = 0;
        try
        {
            // No piece spans two parts.
            while (count < PieceBytes / 2 && !HasEnded && _failure is null && (count == 0 || _nextPartPosition == _partPosition))
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                _partPosition = _nextPartPosition;
                count += Step(new(piece, count, PieceBytes - count));
            }
        }
        catch (CompressionException failure)
        {
            FailLater(failure);
        }

        return count > 0 || _failure is null ? new(piece, 0, count) : throw _failure;
    }

    public override void Dispose()
    {
        _piece?.Dispose();
        _piece = null;
    }

    /// <summary>Makes some progress, and returns how many original bytes that gave, which may be none.</summary>
    protected abstract int Step(ArraySegment<byte> room);

    /// <summary>Ends the reading with a failure, which waits until the bytes before it have been returned.</summary>
    protected void FailLater(CompressionException failure) => _failure = failure;

    /// <summary>Notes that a part has ended, and that the source stands where another may start.</summary>
    protected void EndPart() => _nextPartPosition = source.Position;

    /// <summary>Takes one step in deflate data. After the last, the source stands right behind that data.</summary>
    protected int Inflate(Inflater inflater, Span<byte> room)
    {
        int count = inflater.Step(source.Peek(Inflater.LookAhead), room, out int consumed);
        source.Skip(consumed);
        return count;
    }

    /// <summary>Consumes the next bytes of a header and adds them to its checksum.</summary>
    protected ReadOnlySpan<byte> Take(int count, Crc32 checksum)
    {
        ReadOnlySpan<byte> bytes = PeekHeader(count);
        checksum.Append(bytes);
        source.Skip(count);
        return bytes;
    }

    /// <summary>The next bytes of a header, not consumed.</summary>
    protected ReadOnlySpan<byte> PeekHeader(int count) => source.Peek(count) is var bytes && bytes.Count >= count
        ? bytes.AsSpan(0, count)
        : throw Failure.Truncated($"it ends inside a header of its {formatName} data");

    /// <summary>Whether the source goes on with this signature, or ends inside it.</summary>
    protected bool IsAt(ReadOnlySpan<byte> signature)
    {
        ReadOnlySpan<byte> next = source.Peek(signature.Length);
        return next.StartsWith(signature) || (!next.IsEmpty && signature.StartsWith(next));
    }

    /// <summary>Consumes zero bytes, and returns how many there were.</summary>
    protected long SkipZeros()
    {
        long start = source.Position;
        while (source.Peek().AsSpan() is [0, ..] bytes)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            int count = 1;
            while (count < bytes.Length && bytes[count] == 0)
            {
                count++;
            }

            source.Skip(count);
        }

        return source.Position - start;
    }

    protected void WarnOfJunk() => settings.Warn?.Invoke(JunkWarning(formatName));

    protected void CheckWindow(ulong bytes)
    {
        if (bytes > (ulong)settings.MaxWindowBytes)
        {
            throw Failure.Limit(
                $"It needs a window of {bytes:N0} bytes, and the limit is {settings.MaxWindowBytes:N0}. "
                + "Raise -MaxWindowBytes to let it use that much memory.");
        }
    }
}
