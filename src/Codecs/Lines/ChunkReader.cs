using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Cuts text into chunks of whole lines in UTF-8, which can then be worked on apart. It owns its reader.</summary>
internal sealed class ChunkReader : IDisposable
{
    /// <summary>
    /// With one more portion and the line that is still open, a chunk fills a pooled array and stays in the cache.
    /// </summary>
    private const int ChunkBytes = (256 << 10) - (2 * Utf8Reader.PortionBytes) + 1;

    private readonly FormatReader _reader;
    private readonly TextSettings _settings;
    private readonly Utf8Reader _text;
    private readonly IEnumerator<ArraySegment<byte>> _pieces;
    private ArraySegment<byte> _rest = new([]);
    private ByteBuffer _pending = new();

    /// <summary>How much of what is pending consists of whole lines.</summary>
    private int _whole;

    /// <inheritdoc cref="Utf8Reader"/>
    public ChunkReader(FormatReader reader, TextSettings settings, Resumption? resumption = null)
    {
        (_reader, _settings) = (reader, settings);
        _text = new(reader, settings, resumption);
        _pieces = _text.Pieces().GetEnumerator();
    }

    /// <summary>Whether the chunk that was read last is known to be the last.</summary>
    public bool AtEnd { get; private set; }

    /// <summary>What ended the text early, for the caller to throw once it has used the lines that came before.</summary>
    public ExceptionDispatchInfo? Fault { get; private set; }

    /// <summary>
    /// The next chunk, which the caller disposes, or null at the end or at a <see cref="Fault"/>.
    /// A line that a fault cuts is dropped, since it would pass for a true one.
    /// </summary>
    public ByteBuffer? Read()
    {
        try
        {
            while (!AtEnd && !Fill())
            {
                _settings.Reader.Cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            (Fault, AtEnd) = (ExceptionDispatchInfo.Capture(failure), true);
        }

        return _whole > 0 ? Cut() : null;
    }

    /// <summary>Every chunk, and then the <see cref="Fault"/>. It disposes the reader.</summary>
    public IEnumerable<Chunk> Chunks()
    {
        using (this)
        {
            while (Read() is { } text)
            {
                yield return new(text) { IsLast = AtEnd };
            }

            Fault?.Throw();
        }
    }

    public void Dispose()
    {
        _pieces.Dispose();
        _reader.Dispose();
        _pending.Dispose();
    }

    /// <summary>Takes one step, and says whether a chunk is ready.</summary>
    private bool Fill()
    {
        if (_rest.Count == 0)
        {
            AtEnd = !_pieces.MoveNext();
            (_rest, _whole) = AtEnd ? (_rest, _pending.Length) : (_pieces.Current, _whole);
            return false;
        }

        // Only now is it known whether a CR at the end was the whole line break.
        bool endsBreak = _pending.Span is [.., (byte)'\r'] && _rest.AsSpan()[0] == '\n';
        if (_whole >= ChunkBytes && !endsBreak)
        {
            return true;
        }

        // No line that lies within so short a portion can be too long, which leaves the open one to check.
        ReadOnlySpan<byte> portion = _rest.AsSpan(0, endsBreak ? 1 : Math.Min(_rest.Count, _settings.MaxLineBytes));
        int firstEnd = Utf8Lines.EndOf(portion, 0);
        if (firstEnd > _settings.MaxLineBytes - (_pending.Length - _whole))
        {
            throw Failure.Limit($"It has a line of more than {_settings.MaxLineBytes:N0} bytes. Raise -MaxLineBytes to read it.");
        }

        _whole = firstEnd < portion.Length ? _pending.Length + Utf8Lines.StartOf(portion, portion.Length) : _whole;
        _pending.Write(portion);
        _rest = _rest.After(portion.Length);
        return false;
    }

    private ByteBuffer Cut()
    {
        ByteBuffer chunk = _pending;
        _pending = new();
        if (!AtEnd)
        {
            _pending.Reserve(ChunkBytes + Utf8Reader.PortionBytes);
            _pending.Write(chunk.Span[_whole..]);
        }

        chunk.Truncate(_whole);
        _whole = 0;
        _text.Check(chunk.Segment);
        _settings.Reader.Cancellation.ThrowIfCancellationRequested();
        return chunk;
    }
}
