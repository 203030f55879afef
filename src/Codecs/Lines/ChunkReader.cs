using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>Cuts text into chunks of whole lines in UTF-8, which can then be worked on apart. It owns its reader.</summary>
/// <param name="reader">The original bytes.</param>
/// <param name="settings">How to read them.</param>
/// <param name="resumption">Null where they start with the text.</param>
internal sealed class ChunkReader(FormatReader reader, TextSettings settings, Resumption? resumption = null) : IDisposable
{
    /// <summary>
    /// With one more portion and the line that is still open, a chunk fills a pooled array and stays in the cache.
    /// </summary>
    private const int ChunkBytes = (256 << 10) - (2 * Utf8Reader.PortionBytes) + 1;

    private readonly Utf8Reader _text = new(settings, resumption);
    private ArraySegment<byte> _rest;
    private ByteBuffer _pending = new();

    /// <summary>How much of what is pending consists of whole lines.</summary>
    private int _whole;
    private bool _isInLongLine;

    /// <summary>Whether the latest line has been dealt with up to a CR, which an LF may follow.</summary>
    private bool _dropsLineFeed;

    /// <summary>Whether it started in the middle, and has found that the bytes there may be misread or miscounted.</summary>
    public bool IsAstray => resumption is not null && _text.HasChangedEncoding;

    /// <summary>
    /// Every chunk, and then the fault that ended the text, if one did. A line that a fault cuts is dropped, since it would
    /// pass for a true one. It disposes the reader.
    /// </summary>
    public IEnumerable<Chunk> Chunks()
    {
        using (this)
        {
            foreach (Chunk chunk in Read(_text.Pieces(reader, mayGrow: false), mayGrow: false))
            {
                yield return chunk;
            }
        }
    }

    /// <summary>The same for a text that may grow. A last line without its end is held back.</summary>
    /// <param name="added">What has been added to the text; null at first, for what its own reader gives.</param>
    public IEnumerable<Chunk> ChunksSoFar(FormatReader? added = null) =>
        Read(_text.Pieces(added ?? reader, mayGrow: true), mayGrow: true);

    /// <summary>What has been held back, once the text has stopped growing.</summary>
    public IEnumerable<Chunk> LastChunks() => Read(_text.Rest(Sequel.End), mayGrow: false);

    public void Dispose()
    {
        _text.Dispose();
        reader.Dispose();
        _pending.Dispose();
    }

    private IEnumerable<Chunk> Read(IEnumerable<ArraySegment<byte>> text, bool mayGrow)
    {
        UntilFault<ArraySegment<byte>> pieces = new(text);
        foreach (ArraySegment<byte> piece in pieces.Items())
        {
            for (_rest = piece; _rest.Count > 0;)
            {
                settings.Reader.Cancellation.ThrowIfCancellationRequested();
                if (Step() is { } chunk)
                {
                    yield return chunk;
                }
            }
        }

        _whole = !mayGrow && pieces.Fault is null ? _pending.Length : settings.CutsLongLines ? WholeCharacters() : _whole;
        if (_whole > 0)
        {
            _dropsLineFeed = !settings.CutsLongLines && _pending.Span[^1] == '\r';
            yield return Cut(isLast: !mayGrow);
        }

        pieces.Fault?.Throw();
    }

    /// <summary>Takes some of the rest, or else gives the chunk that is ready.</summary>
    private Chunk? Step()
    {
        ReadOnlySpan<byte> rest = _rest;
        if (_isInLongLine || _dropsLineFeed)
        {
            int end = _isInLongLine ? Utf8Lines.EndOf(rest, 0) : rest[0] == '\n' ? 0 : -1;
            (_isInLongLine, _dropsLineFeed) = (end == rest.Length, _isInLongLine && rest[end..] is [(byte)'\r', ..]);
            _rest = _rest.After(Math.Min(end + 1, rest.Length));
            return null;
        }

        // Only now is it known whether a CR at the end was the whole line break.
        bool endsBreak = _pending.Span is [.., (byte)'\r'] && rest[0] == '\n';
        if (_whole >= ChunkBytes && !endsBreak)
        {
            return Cut(isLast: false);
        }

        // No line that lies within so short a portion can be too long, which leaves the open one to check.
        int longest = settings.CutsLongLines ? int.MaxValue : settings.MaxLineBytes;
        ReadOnlySpan<byte> portion = rest[..(endsBreak ? 1 : Math.Min(rest.Length, longest))];
        int firstEnd = Utf8Lines.EndOf(portion, 0);
        if (firstEnd > longest - (_pending.Length - _whole))
        {
            return _whole > 0 ? Cut(isLast: false) : PassOverLine(portion[..firstEnd]);
        }

        _whole = firstEnd < portion.Length ? _pending.Length + Utf8Lines.StartOf(portion, portion.Length) : _whole;
        _pending.Write(portion);
        _whole = settings.CutsLongLines && _pending.Length - _whole >= ChunkBytes ? WholeCharacters() : _whole;
        _rest = _rest.After(portion.Length);
        return null;
    }

    private int WholeCharacters() => Utf8Lines.WholeCharacters(_pending.Span);

    private Chunk PassOverLine(ReadOnlySpan<byte> more)
    {
        if (settings.OnLongLine is null)
        {
            throw Chunk.LongLineFailure(settings, number: null);
        }

        _pending.Write(more);
        Chunk chunk = Chunk.ForLongLine(_pending.Span);
        _pending.Clear();
        _isInLongLine = true;
        return chunk;
    }

    private Chunk Cut(bool isLast)
    {
        ByteBuffer text = _pending;
        _pending = new();
        if (!isLast)
        {
            _pending.Reserve(ChunkBytes + Utf8Reader.PortionBytes);
            _pending.Write(text.Span[_whole..]);
        }

        text.Truncate(_whole);
        _whole = 0;
        _text.Check(text.Span);
        return new(text) { IsLast = isLast };
    }
}
