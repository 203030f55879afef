using System.Diagnostics;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines.Following;

/// <summary>
/// Gives the original bytes of one open file as they are added, each once. Decoding goes on from the start of the last part
/// that was not whole, so a look at the file costs what has been added and not what was there.
/// </summary>
/// <param name="file">The file, which is left open.</param>
/// <param name="name">The name that it was opened by.</param>
/// <param name="settings">How to read it.</param>
/// <param name="patience">How long a part may stay unfinished before it is no longer taken for an append under way.</param>
internal sealed class GrowingFile(Stream file, ILogName name, TextSettings settings, TimeSpan patience) : IDisposable
{
    /// <summary>So many appends can be taken back without the file passing for a new one.</summary>
    private const int BordersKept = 16;

    /// <summary>A part that stays unfinished is decoded again as it grows, with rests this many times as long between.</summary>
    private const int RestFactor = 9;

    private readonly List<Landmark> _borders = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private StandardFormat? _format;
    private bool _isFormatKnown;
    private SourceSlice? _tail;

    /// <summary>Where decoding goes on, and how many of the original bytes from there on have been given.</summary>
    private long _start, _given;

    /// <summary>How far the file has been read; null before the first time.</summary>
    private Landmark? _end;
    private (long Position, TimeSpan Since, bool HasWarned)? _unfinished;
    private TimeSpan _restsUntil;

    /// <summary>Whether the last look found damage, which an append that was taken back under it can feign.</summary>
    private bool _isSuspect;

    private bool IsOverdue => _unfinished?.Position == _start && _clock.Elapsed - _unfinished?.Since >= patience;

    /// <summary>Whether the file still holds its text, apart from appends that were taken back.</summary>
    public bool IsStillThere()
    {
        if (_end?.IsIn(file) != false)
        {
            return true;
        }

        _borders.RemoveAll(border => !border.IsIn(file));
        _end = _borders.LastOrDefault();
        (_start, _given, _unfinished, _restsUntil) = (_end?.Position ?? 0, 0, null, default);
        return _end is not null;
    }

    /// <summary>Opens the file near its end, where that can be done without reading it. Call it first, or not at all.</summary>
    public ChunkReader? OpenTail(int lines)
    {
        if (!KnowsFormat(isFinal: false) || _format is not (null or TczFormat))
        {
            return null;
        }

        long length = SettledLength();
        Landmark end = new(file, length);
        _tail = new(file, 0, length);
        if (PartsOf(_tail.Source) is not { } parts || IsAstray(lines))
        {
            return null;
        }

        (_start, _end) = (length, end);
        NoteBorders(parts.Append(length));
        return OpenTail(lines, settings);
    }

    /// <summary>A reader of what has been added, to be read to its end; null where there is nothing.</summary>
    /// <param name="isFinal">Whether the file has stopped growing, so that an unfinished part is cut short.</param>
    public FormatReader? Added(bool isFinal)
    {
        if (file.Length == _start)
        {
            (_unfinished, _isSuspect) = (null, false);
        }

        bool isUnchanged = file.Length == _end?.Position && !_isSuspect;
        if (!isFinal && (isUnchanged || _clock.Elapsed < _restsUntil))
        {
            WarnIfOverdue();
            return null;
        }

        long length = KnowsFormat(isFinal) ? SettledLength() : 0;

        // A new part is held back until it is whole, since it may yet be taken back.
        if (length > _start && _format is not null && _end is not null && _given == 0 && !isFinal && !IsOverdue)
        {
            (length, CompressionException? fault) = WholeParts(length);
            if (length == _start && fault is not null && !MayMend(fault))
            {
                throw fault;
            }
        }

        _end = length > _start || _end is null ? new(file, length) : _end;
        return length > _start ? new Addition(this, settings, length, isFinal) : null;
    }

    /// <summary>Takes up the reading in this file if it starts with all the content of another, which has been read.</summary>
    public bool TryGoOnFrom(GrowingFile replaced)
    {
        if (replaced._end is not { Position: > 0 } end || !KnowsFormat(isFinal: false))
        {
            return false;
        }

        using SourceSlice before = replaced.Slice(0, end.Position), now = Slice(0, file.Length);
        using FormatReader expected = replaced.QuietReader(before), found = QuietReader(now);
        long length = 0;
        ArraySegment<byte> rest = default;
        using IEnumerator<ArraySegment<byte>> pieces = new UntilFault<ArraySegment<byte>>(found.Pieces()).Items().GetEnumerator();
        foreach (ArraySegment<byte> piece in expected.Pieces())
        {
            settings.Reader.Cancellation.ThrowIfCancellationRequested();
            for (int done = 0, count; done < piece.Count; done += count, length += count, rest = rest.After(count))
            {
                rest = rest.Count == 0 && pieces.MoveNext() ? pieces.Current : rest;
                count = Math.Min(rest.Count, piece.Count - done);
                if (count == 0 || !piece.AsSpan(done, count).SequenceEqual(rest.AsSpan(0, count)))
                {
                    return false;
                }
            }
        }

        _given = length;
        return true;
    }

    public void Dispose() => _tail?.Dispose();

    private static bool IsCut(CompressionException failure) => failure.Error == CompressionError.TruncatedData;

    private SourceSlice Slice(long start, long end) => new(file, start, end);

    private long SettledLength() => _format is null ? file.Length : name.SettledLength(file);

    private FormatReader Reader(SourceSlice slice, ReaderSettings reading) =>
        _format?.CreateReader(slice.Source, reading) ?? new PlainReader(slice.Source);

    private FormatReader QuietReader(SourceSlice slice) => Reader(slice, settings.Reader with { Warn = null });

    private bool KnowsFormat(bool isFinal)
    {
        if (_isFormatKnown || file.Length == 0)
        {
            return _isFormatKnown;
        }

        try
        {
            using SourceSlice slice = Slice(0, file.Length);
            _format = name.Detect(slice.Source) is { } format and not MisnamedText ? format : null;
        }
        catch (CompressionException failure) when (IsCut(failure) && !isFinal)
        {
            return false;
        }

        return _isFormatKnown = _format is null or TczFormat or GZipFormat or ZstdFormat
            ? true
            : throw Failure.InvalidOption($"-Wait follows plain text, .tcz, .gz and .zst, and this is {_format.Name} data.");
    }

    /// <summary>Where the parts start; null where the index cannot be read, which reading from the start will explain.</summary>
    private IEnumerable<long>? PartsOf(SourceBuffer source)
    {
        try
        {
            return _format is null
                ? []
                : new TczIndex(source).Blocks.Where(block => block.NumberInPart == 0).Select(block => block.Position);
        }
        catch (CompressionException)
        {
            return null;
        }
    }

    private ChunkReader OpenTail(int lines, TextSettings reading)
    {
        SourceBuffer source = _tail!.Source;
        source.Seek(0);
        TextSource text = _format is null ? new PlainTextSource(source, reading) : new TczTextSource(source, reading);
        return text.OpenTail(lines);
    }

    private bool IsAstray(int lines)
    {
        ChunkReader trial = OpenTail(lines, settings with { Reader = settings.Reader with { Warn = null } });
        foreach (Chunk chunk in new UntilFault<Chunk>(trial.Chunks()).Items())
        {
            chunk.Dispose();
        }

        return trial.IsAstray;
    }

    /// <summary>Where the last whole part before a length ends, and what is wrong with the next.</summary>
    private (long End, CompressionException? Fault) WholeParts(long length)
    {
        using SourceSlice slice = Slice(_start, length);
        using FormatReader? reader = _format is TczFormat ? null : QuietReader(slice);
        long whole = 0;
        try
        {
            _ = reader?.Pieces(settings.MaxBytes).Count();
            for (BlockSequence blocks = new(slice.Source, []); reader is null && blocks.HasNext();)
            {
                whole = blocks.IsBetweenParts ? slice.Source.Position : whole;
                blocks.StepOver();
                whole = slice.Source.Position > slice.Length ? throw Failure.Truncated("it ends inside a block")
                    : blocks.IsBetweenParts ? slice.Source.Position
                    : whole;
            }

            return (length, null);
        }
        catch (CompressionException failure)
        {
            return (_start + (reader?.PartPosition ?? whole), failure);
        }
    }

    /// <summary>Takes note of a fault in the next part, and says whether a later look may find the part whole.</summary>
    private bool MayMend(CompressionException failure)
    {
        _unfinished = _unfinished?.Position == _start ? _unfinished : (_start, _clock.Elapsed, false);
        _isSuspect = failure.Error == CompressionError.CorruptData && !_isSuspect;
        return _isSuspect || IsCut(failure);
    }

    private void WarnIfOverdue()
    {
        if (IsOverdue && _unfinished is { HasWarned: false } part)
        {
            _unfinished = part with { HasWarned = true };
            settings.Reader.Warn?.Invoke("Its last part is unfinished: it is still being written, or else it was cut short.");
        }
    }

    private void NoteBorders(IEnumerable<long> positions)
    {
        long latest = _borders.LastOrDefault()?.Position ?? 0;
        IEnumerable<long> added = _format is null ? [] : positions.Where(position => position > latest).Distinct();
        _borders.AddRange(added.Reverse().Take(BordersKept).Reverse().Select(position => new Landmark(file, position)));
        _borders.RemoveRange(0, Math.Max(0, _borders.Count - BordersKept));
    }

    /// <summary>Reads up to a length, and moves the file's place on as it goes.</summary>
    private sealed class Addition : FormatReader
    {
        private readonly GrowingFile _file;
        private readonly long _origin;
        private readonly bool _isFinal;
        private readonly SourceSlice _slice;
        private readonly FormatReader _reader;
        private readonly Stopwatch _work = new();
        private readonly Queue<long> _parts = new();
        private long _toSkip;

        public Addition(GrowingFile file, TextSettings settings, long length, bool isFinal)
        {
            (_file, _origin, _toSkip, _isFinal) = (file, file._start, file._given, isFinal);
            _slice = file.Slice(_origin, length);
            _reader = file.Reader(_slice, settings.Reader);
        }

        public override string FormatName => _reader.FormatName;

        public override RecordedEncoding? Encoding => _reader.Encoding;

        public override long PartPosition => _file._format is null ? 0 : _origin + _reader.PartPosition;

        public override ArraySegment<byte> Read()
        {
            try
            {
                while (Decode() is { Count: > 0 } piece)
                {
                    int skipped = (int)Math.Min(_toSkip, piece.Count);
                    (_toSkip, _file._given) = (_toSkip - skipped, _file._given + piece.Count - skipped);
                    if (skipped < piece.Count)
                    {
                        return piece.After(skipped);
                    }
                }

                // Bytes that are no part of the format have been warned of, and a plain file may have shrunk meanwhile.
                MoveTo(_origin + (_file._format is null ? _slice.Source.Position : _slice.Length));
                _file._isSuspect = false;
            }
            catch (CompressionException failure)
            {
                // Of a part that is cut inside its first block, the reader of a .tcz tells nothing.
                if (_file._format is TczFormat && IsCut(failure)
                    && _file.WholeParts(_origin + _slice.Length).End is var whole && whole > _file._start)
                {
                    MoveTo(whole);
                }

                if (_isFinal || !_file.MayMend(failure))
                {
                    throw;
                }

                TimeSpan rest = TimeSpan.FromTicks(RestFactor * _work.Elapsed.Ticks);
                _file._restsUntil = IsCut(failure) && _file._given > 0 ? _file._clock.Elapsed + rest : default;
            }

            _file.NoteBorders(_parts);
            return new([]);
        }

        public override void Dispose()
        {
            _reader.Dispose();
            _slice.Dispose();
        }

        private ArraySegment<byte> Decode()
        {
            _work.Start();
            try
            {
                return _reader.Read();
            }
            finally
            {
                _work.Stop();
                if (PartPosition > _file._start)
                {
                    MoveTo(PartPosition);
                }
            }
        }

        private void MoveTo(long part)
        {
            (_file._start, _file._given) = (part, _toSkip);
            _work.Reset();
            _parts.Enqueue(part);
            if (_parts.Count > BordersKept)
            {
                _parts.Dequeue();
            }
        }
    }
}
