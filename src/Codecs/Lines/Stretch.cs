using TextCompression.Codecs.Formats;

namespace TextCompression.Codecs.Lines;

/// <summary>What is known to follow the bytes that have come.</summary>
internal enum Sequel
{
    More,

    /// <summary>Nothing yet, in a file that may grow.</summary>
    Pause,
    End,
}

/// <summary>
/// As much of a text as records one encoding, or none. It takes bytes as they come and gives them in runs of one encoding,
/// without the byte order marks and the zeros that joining and truncating leave at the start of a line.
/// </summary>
internal sealed class Stretch : IDisposable
{
    /// <summary>Fewer zeros may be the start of a character.</summary>
    private const int LeastHoleBytes = 4;

    private readonly TextSettings _settings;
    private readonly Action<string> _warn;
    private readonly ByteBuffer _held = new();
    private readonly Queue<(long Position, bool IsCertain)> _joins = new();
    private readonly bool _keepsMarks;
    private int _taken;
    private long _position;
    private int _narrowCodePage;
    private bool _hasEncoding;
    private bool _mayChange;
    private bool _hasText;

    /// <summary>Whether the start of a line that was resumed in its middle is still being passed over.</summary>
    private bool _isWithinLine;
    private bool _isAtLineStart = true;
    private bool _isInHole;
    private (long Position, bool IsCertain) _lastJoin = (-1, false);
    private long _lastChange = -1;

    /// <param name="recorded">The encoding that the data records.</param>
    /// <param name="resumption">Null where the bytes start with the stretch.</param>
    /// <param name="settings">How to read them.</param>
    /// <param name="warn">May be given a message many times.</param>
    public Stretch(RecordedEncoding? recorded, Resumption? resumption, TextSettings settings, Action<string> warn)
    {
        (Recorded, _settings, _warn) = (recorded, settings, warn);
        _keepsMarks = (recorded ?? settings.Recorded) is { HasPreamble: false };
        if (resumption is { } resumed)
        {
            Begin(resumed.CodePage, hasMark: false);
            (_isWithinLine, _isAtLineStart, _hasText) = (resumed.IsWithinLine, !resumed.IsWithinLine, true);
        }
    }

    public RecordedEncoding? Recorded { get; }

    /// <summary>The encoding of the latest run.</summary>
    public int CodePage { get; private set; }

    /// <summary>Whether the latest run is known to start a text of its own that was appended.</summary>
    public bool StartsAppended { get; private set; }

    public bool HasChangedEncoding => _lastChange >= 0;

    private CodeUnit Unit => CodeUnits.OfCodePage(CodePage);

    private ReadOnlySpan<byte> Rest => _held.Span[_taken..];

    public void Add(ReadOnlySpan<byte> bytes)
    {
        Rest.CopyTo(_held.Span);
        _held.Truncate(_held.Length - _taken);
        _taken = 0;
        _held.Write(bytes);
    }

    /// <summary>Notes that the bytes to come are in another part.</summary>
    /// <param name="isAppended">False where one text may have been cut into parts.</param>
    public void StartPart(bool isAppended) => _joins.Enqueue((_position + Rest.Length, isAppended));

    /// <summary>The next run, valid until the next call; empty where only the bytes to come can tell how to go on.</summary>
    public ArraySegment<byte> Take(Sequel sequel)
    {
        StartsAppended = false;
        while (IsReady(sequel))
        {
            for (; _joins.Count > 0 && _joins.Peek().Position <= _position; _joins.Dequeue())
            {
                _lastJoin = _joins.Peek();
            }

            StartsAppended |= _lastJoin == (_position, true);
            if (!_hasEncoding)
            {
                Sniff();
            }
            else if (!DropMark() && !DropZeros() && RunLength(sequel) is int length)
            {
                ArraySegment<byte> run = Give(length);
                if (run.Count > 0 || length == 0)
                {
                    return run;
                }
            }
        }

        return new([]);
    }

    public void Dispose() => _held.Dispose();

    private static void RefuseContainer(ReadOnlySpan<byte> start)
    {
        if (FormatDetector.IsTar(start))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat, "It holds a tar archive whose first header is damaged, or that follows text.");
        }

        if (ForeignFormats.RefusalOf(start) is { } refusal)
        {
            throw refusal;
        }

        if (FormatDetector.IsCompressed(start))
        {
            throw new CompressionException(
                CompressionError.UnknownFormat,
                "It holds compressed data and not lines of text. Take that out with Expand-Text, and read it.");
        }
    }

    private bool IsReady(Sequel sequel) => sequel switch
    {
        Sequel.More => Rest.Length >= TextShape.SampleBytes,
        Sequel.Pause when !_settings.CutsLongLines => Rest.IndexOfAny((byte)'\r', (byte)'\n') >= 0,
        _ => !Rest.IsEmpty,
    };

    private void Sniff()
    {
        ReadOnlySpan<byte> sample = Rest[..Math.Min(Rest.Length, TextShape.SampleBytes)];
        RefuseContainer(sample);
        RecordedEncoding chosen = _settings.Choose(sample, Recorded);
        Begin(chosen.CodePage, chosen.HasPreamble);
        Drop(chosen.PreambleLength());
    }

    private void Begin(int codePage, bool hasMark)
    {
        static bool IsNarrow(int? codePage) => codePage is int known && CodeUnits.OfCodePage(known) == CodeUnit.Byte;

        int? given = _settings.GivenCodePage;
        (CodePage, _hasEncoding) = (codePage, true);
        _narrowCodePage = IsNarrow(codePage) ? codePage : IsNarrow(given) ? given.GetValueOrDefault() : TextEncodings.Utf8;

        // Whoever names UTF-16 for a file without a mark overrules what its bytes seem to be.
        _mayChange = (Recorded ?? _settings.Recorded) is null && (hasMark || given != codePage || IsNarrow(given));
    }

    private bool DropMark()
    {
        bool startsPart = _lastJoin.Position == _position || _lastChange == _position;
        ReadOnlySpan<byte> mark = Unit.Mark();
        if (_keepsMarks || !(startsPart || (_isAtLineStart && TextEncodings.IsUnicode(CodePage))) || !Rest.StartsWith(mark))
        {
            return false;
        }

        if (!TextEncodings.IsUnicode(CodePage))
        {
            _warn($"A part of it is marked as UTF-8, and was read as {TextEncodings.Strict(CodePage).WebName} like the rest.");
        }

        Drop(mark.Length);
        StartsAppended = true;
        return true;
    }

    private bool DropZeros()
    {
        int zeros = _isAtLineStart ? Rest.CountZeros() / Unit.Width() * Unit.Width() : 0;
        if (zeros < (_isInHole ? 1 : LeastHoleBytes))
        {
            return false;
        }

        _warn("A run of zero bytes was left out. A log has one where it was truncated under its writer, or after a crash.");
        _isInHole = true;
        Drop(zeros);
        return true;
    }

    /// <summary>How many bytes can be given as they are; null where the encoding has changed before the first.</summary>
    private int? RunLength(Sequel sequel)
    {
        ReadOnlySpan<byte> rest = Rest;
        int length = sequel == Sequel.More ? SettledLength(rest) : rest.Length;
        length = _joins.Count > 0 ? (int)Math.Min(length, Aligned(_joins.Peek().Position - _position)) : length;

        // Most text has neither a zero nor the first byte of a mark, and one look shows that.
        if (Unit != CodeUnit.Byte || rest.IndexOfAny((byte)0, CodeUnit.Byte.Mark()[0]) >= 0)
        {
            length = UpToLineThatStartsWith(Unit.Mark(), rest, length);
            length = UpToLineThatStartsWith(stackalloc byte[LeastHoleBytes], rest, length);
            ReadOnlySpan<byte> evidence = rest[..Math.Min(rest.Length, length + EncodingChange.Reach)];
            if (_mayChange && EncodingChange.Find(evidence, Unit) is { } change && change.Position <= length)
            {
                return change.Position > 0 ? change.Position : _lastChange == _position ? Unit.Width() : Change(change.Unit);
            }
        }

        return sequel == Sequel.Pause && length == rest.Length && !_settings.CutsLongLines ? WholeLines(rest) : length;
    }

    /// <summary>Leaves what the bytes to come may yet show in another light, from the start of a line if one is near.</summary>
    private int SettledLength(ReadOnlySpan<byte> rest)
    {
        int end = (int)Aligned(rest.Length - EncodingChange.Reach - Unit.Width()), start = end - EncodingChange.Reach;
        return WholeLines(rest[start..end]) is > 0 and int lines ? start + lines : end;
    }

    private int WholeLines(ReadOnlySpan<byte> bytes)
    {
        (CodeUnit unit, int width) = (Unit, Unit.Width());
        int length = bytes.Length / width * width;
        while (length > 0 && unit.Last(bytes[..length]) is not ('\r' or '\n'))
        {
            length -= width;
        }

        return length;
    }

    private int UpToLineThatStartsWith(ReadOnlySpan<byte> lead, ReadOnlySpan<byte> rest, int length)
    {
        int width = Unit.Width();
        Span<byte> sought = stackalloc byte[width + lead.Length];
        sought[Unit is CodeUnit.Utf16BE or CodeUnit.Utf32BE ? width - 1 : 0] = (byte)'\n';
        lead.CopyTo(sought[width..]);
        int found = rest[..Math.Min(rest.Length, length + lead.Length)].IndexOf(sought);
        return found < 0 ? length : (int)Math.Min(length, Aligned(found + width));
    }

    private long Aligned(long length) => (length + Unit.Width() - 1) / Unit.Width() * Unit.Width();

    private int? Change(CodeUnit unit)
    {
        if (_hasText)
        {
            _warn("It mixes UTF-16 with another encoding, as after >> in Windows PowerShell. "
                + "Each line was read in the encoding that its bytes show.");
        }

        (CodePage, _lastChange) = (unit == CodeUnit.Byte ? _narrowCodePage : unit.CodePage(), _position);
        return null;
    }

    private ArraySegment<byte> Give(int length)
    {
        ArraySegment<byte> run = new(_held.Segment.Array!, _taken, length);
        if (length > 0)
        {
            (_isAtLineStart, _isInHole, _hasText) = (Unit.Last(run) == '\n', false, true);
            Drop(length);
        }

        while (_isWithinLine && run.Count > 0 && (_isWithinLine = Unit.First(run) is not ('\r' or '\n')))
        {
            run = run.After(Math.Min(run.Count, Unit.Width()));
        }

        return run;
    }

    private void Drop(int count) => (_taken, _position) = (_taken + count, _position + count);
}
