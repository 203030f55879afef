using System.Runtime.ExceptionServices;
using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Archives;

/// <summary>
/// A reader whose start can be looked at first. What that look meets, a warning or a failure, waits for whoever reads it.
/// </summary>
internal sealed class PeekedReader : FormatReader
{
    private readonly FormatReader? _reader;
    private readonly ReaderSettings _settings;
    private readonly Queue<(int Length, PieceFacts Facts)> _pieces = new();

    /// <summary>The pieces that were too short to tell much. The one behind them is still the reader's own.</summary>
    private readonly ByteBuffer _gathered = new();
    private readonly int _gatheredLength;
    private readonly ArraySegment<byte> _last;
    private readonly ExceptionDispatchInfo? _failure;
    private readonly bool _declaresTooMuch;
    private List<string>? _warnings = [];
    private PieceFacts _facts;
    private int _given;

    public PeekedReader(Func<ReaderSettings, FormatReader> open, ReaderSettings settings)
    {
        _settings = settings;
        try
        {
            _reader = open(settings with { Warn = Warn });
            _declaresTooMuch = settings.MaxBytes < long.MaxValue && _reader.DeclaresMoreThan(settings.MaxBytes);
            do
            {
                _gatheredLength = _gathered.Length;
                _last = _reader.Read();
                _facts = _last.Count > 0 ? PieceFacts.Of(_reader) : _facts;
                _pieces.Enqueue((_last.Count, _facts));
                _gathered.Write(_last.AsSpan(0, Math.Min(_last.Count, TextShape.SampleBytes - _gathered.Length)));
            }
            while (_last.Count > 0 && _gathered.Length < TextShape.SampleBytes);
        }
        catch (Exception failure) when (failure is CompressionException or IOException)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
        catch
        {
            Dispose();
            throw;
        }

        _facts = _pieces.Count > 0 ? _pieces.Peek().Facts : default;
    }

    /// <summary>The first <see cref="TextShape.SampleBytes"/>, or as many as can be read.</summary>
    public ReadOnlySpan<byte> Start => _gathered.Span;

    /// <summary>What has cut the look short.</summary>
    public Exception? Fault => _failure?.SourceException;

    public override string FormatName => _reader?.FormatName ?? "";

    public override RecordedEncoding? Encoding => _facts.Encoding;

    public override long PartPosition => _facts.PartPosition;

    public override bool DeclaresMoreThan(long bytes) => _declaresTooMuch && bytes <= _settings.MaxBytes;

    public override ArraySegment<byte> Read()
    {
        if (_warnings is { } held)
        {
            _warnings = null;
            held.ForEach(Warn);
        }

        if (_pieces.Count > 0)
        {
            (int length, _facts) = _pieces.Dequeue();
            _given += length;
            return _given > _gatheredLength ? _last : new(_gathered.Segment.Array!, _given - length, length);
        }

        _failure?.Throw();
        ArraySegment<byte> piece = _last.Count == 0 ? _last : _reader!.Read();
        _facts = piece.Count > 0 ? PieceFacts.Of(_reader!) : _facts;
        return piece;
    }

    public override void Dispose()
    {
        _reader?.Dispose();
        _gathered.Dispose();
    }

    private void Warn(string message) => (_warnings is null ? _settings.Warn : _warnings.Add)?.Invoke(message);
}
