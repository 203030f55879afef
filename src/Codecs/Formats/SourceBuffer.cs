using System.Buffers;

namespace TextCompression.Codecs.Formats;

/// <summary>Compressed input with look-ahead, so that a reader knows exactly where its data ends and what follows it.</summary>
internal sealed class SourceBuffer(Stream stream) : IDisposable
{
    /// <summary>The furthest that <see cref="Peek"/> can look.</summary>
    public const int Capacity = 1 << 16;

    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(Capacity);
    private int _start;
    private int _end;

    /// <summary>How many bytes have been consumed.</summary>
    public long Position { get; private set; }

    public bool CanSeek => stream.CanSeek;

    /// <summary>The length of a source that can seek.</summary>
    public long Length => stream.Length;

    public bool AtEnd => Peek().Count == 0;

    /// <summary>All that is buffered: at least <paramref name="count"/> bytes, unless the source ends first.</summary>
    public ArraySegment<byte> Peek(int count = 1)
    {
        if (_end - _start < count)
        {
            Buffer.BlockCopy(_bytes, _start, _bytes, 0, _end - _start);
            (_start, _end) = (0, _end - _start);
            int read;
            while (_end < count && (read = stream.Read(_bytes, _end, Capacity - _end)) > 0)
            {
                _end += read;
            }
        }

        return new(_bytes, _start, _end - _start);
    }

    /// <summary>Consumes bytes that <see cref="Peek"/> has shown.</summary>
    public void Skip(int count)
    {
        _start += count;
        Position += count;
    }

    /// <summary>Consumes the next bytes for as long as they are the expected ones, and says whether all were.</summary>
    public bool TrySkip(ReadOnlySpan<byte> expected)
    {
        while (!expected.IsEmpty && Math.Min(Peek().Count, expected.Length) is > 0 and int count
            && expected.StartsWith(_bytes.AsSpan(_start, count)))
        {
            Skip(count);
            expected = expected[count..];
        }

        return expected.IsEmpty;
    }

    /// <summary>Copies the next bytes, taking memory only as they arrive, and says whether all of them were there.</summary>
    public bool TryCopyTo(ByteBuffer destination, int count)
    {
        while (count > 0 && !AtEnd)
        {
            int part = Math.Min(count, _end - _start);
            destination.Write(_bytes.AsSpan(_start, part));
            Skip(part);
            count -= part;
        }

        return count == 0;
    }

    /// <summary>Moves within a source that can seek and that started at its position zero.</summary>
    public void Seek(long position)
    {
        long distance = position - Position;
        if (distance >= -_start && distance <= _end - _start)
        {
            Skip((int)distance);
            return;
        }

        stream.Position = Position = position;
        _start = _end = 0;
    }

    public void Dispose()
    {
        if (_bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
            _bytes = [];
        }
    }
}
