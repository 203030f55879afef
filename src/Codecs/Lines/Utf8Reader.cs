using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;

namespace TextCompression.Codecs.Lines;

/// <summary>Where a reader starts in the middle of a text.</summary>
/// <param name="CodePage">The encoding there.</param>
/// <param name="IsWithinLine">Whether the first line may have lost its start, and is to be left empty.</param>
internal readonly record struct Resumption(int CodePage, bool IsWithinLine);

/// <summary>
/// Gives original bytes in any encoding as UTF-8 with no byte order mark, so that all later steps know one encoding.
/// </summary>
/// <param name="settings">How to read them.</param>
/// <param name="resumption">Null where they start with the text.</param>
internal sealed class Utf8Reader(TextSettings settings, Resumption? resumption) : IDisposable
{
    public const int PortionBytes = 1 << 16;

    public const string MissingNewlineWarning =
        "A part of it has no newline at its end, so its last line and the first of the next part were read as one.";

    /// <summary>Tools such as bgzip and pzstd cut a text into parts of a multiple of this, wherever its lines end.</summary>
    private const int RoundPartBytes = 256;

    private Stretch? _stretch;
    private Transcoder? _transcoder;
    private int _codePage = TextEncodings.Utf8;
    private long _partPosition, _partBytes;
    private bool _endsLine = true;
    private HashSet<string>? _said;
    private bool _hasBadBytes;

    /// <summary>Whether it has met UTF-16 among other text, where a count of line breaks in the bytes does not hold.</summary>
    public bool HasChangedEncoding { get; private set; }

    public static string BadBytesWarning(int codePage) =>
        $"Some bytes are not {TextEncodings.Strict(codePage).WebName} text and were read as U+FFFD. "
        + "Name their encoding with -Encoding.";

    /// <summary>The text in pieces, each valid until the next. What is UTF-8 already has not been checked.</summary>
    /// <param name="reader">The original bytes. All that it gives before a fault is used, and then that is thrown.</param>
    /// <param name="mayGrow">Whether another reader may bring more.</param>
    public IEnumerable<ArraySegment<byte>> Pieces(FormatReader reader, bool mayGrow)
    {
        UntilFault<ArraySegment<byte>> pieces = new(reader.Pieces(settings.MaxBytes));
        foreach (ArraySegment<byte> piece in pieces.Items())
        {
            while (_stretch is not null && _stretch.Recorded != reader.Encoding && Next(Sequel.End) is { } last)
            {
                yield return last;
            }

            Stretch stretch = StretchFor(reader, piece.Count);
            for (int start = 0; start < piece.Count; start += PortionBytes)
            {
                stretch.Add(piece.AsSpan(start, Math.Min(PortionBytes, piece.Count - start)));
                while (Next(Sequel.More) is { } text)
                {
                    yield return text;
                }
            }
        }

        bool isCut = pieces.Fault is not null;
        foreach (ArraySegment<byte> text in Rest(mayGrow && !isCut ? Sequel.Pause : Sequel.End, isCut))
        {
            yield return text;
        }

        pieces.Fault?.Throw();
    }

    /// <summary>The pieces that have been held back.</summary>
    /// <param name="sequel">What follows them.</param>
    /// <param name="isCut">Whether a last character that lacks some of its bytes has lost them to a fault.</param>
    public IEnumerable<ArraySegment<byte>> Rest(Sequel sequel, bool isCut = false)
    {
        while (Next(sequel, isCut) is { } text)
        {
            yield return text;
        }
    }

    /// <summary>Warns, once, of bytes that are not UTF-8. The text must not start or end inside a character.</summary>
    public void Check(ReadOnlySpan<byte> text)
    {
        if (!_hasBadBytes && !Utf8Lines.IsValid(text))
        {
            WarnOfBadBytes(TextEncodings.Utf8);
        }
    }

    public void Dispose()
    {
        _stretch?.Dispose();
        _transcoder?.Dispose();
    }

    private Stretch StretchFor(FormatReader reader, int pieceBytes)
    {
        bool isFirst = _stretch is null;
        if (_stretch is null || _stretch.Recorded != reader.Encoding)
        {
            _stretch?.Dispose();
            _stretch = new(reader.Encoding, isFirst ? resumption : null, settings, Warn);
        }

        if (!isFirst && reader.PartPosition != _partPosition)
        {
            _stretch.StartPart(isAppended: reader.FormatName == TczFormat.FormatName || _partBytes % RoundPartBytes != 0);
            _partBytes = 0;
        }

        (_partPosition, _partBytes) = (reader.PartPosition, _partBytes + pieceBytes);
        return _stretch;
    }

    /// <summary>The next piece, which may be empty; null where more bytes are needed.</summary>
    private ArraySegment<byte>? Next(Sequel sequel, bool isCut = false)
    {
        if (_stretch?.Take(sequel) is not { Count: > 0 } run)
        {
            ArraySegment<byte>? rest = sequel == Sequel.End && !isCut ? _transcoder?.Convert(new([])) : null;
            return rest?.Count > 0 ? rest : null;
        }

        // A stretch changes its encoding only between two characters, so the old transcoder holds nothing back.
        if (_stretch.CodePage is var codePage && codePage != _codePage)
        {
            _transcoder?.Dispose();
            _transcoder = codePage == TextEncodings.Utf8 ? null : new(codePage, () => WarnOfBadBytes(codePage));
            _codePage = codePage;
        }

        ArraySegment<byte> text = _transcoder?.Convert(run) ?? run;
        HasChangedEncoding |= _stretch.HasChangedEncoding;
        if (text.AsSpan() is [byte first, ..] bytes)
        {
            if (_stretch.StartsAppended && !_endsLine && !IsBreak(first))
            {
                Warn(MissingNewlineWarning);
            }

            _endsLine = IsBreak(bytes[^1]);
        }

        return text;

        static bool IsBreak(byte value) => value is (byte)'\r' or (byte)'\n';
    }

    private void WarnOfBadBytes(int codePage)
    {
        if (!_hasBadBytes)
        {
            _hasBadBytes = true;
            Warn(BadBytesWarning(codePage));
        }
    }

    private void Warn(string message)
    {
        if ((_said ??= []).Add(message))
        {
            settings.Reader.Warn?.Invoke(message);
        }
    }
}
