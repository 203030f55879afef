using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// Turns a masked line into its <see cref="Outline"/>. It sees nothing but that line, so a message has the same outline in every
/// file.
/// </summary>
internal ref struct Outliner(ReadOnlySpan<byte> line, ByteBuffer outline)
{
    // A message has been told from the others long before these limits. Only JSON, with few blanks, may come to its point late.
    private const int MaxBytes = 1000;
    private const int MaxBlanks = 48;

    /// <summary>No language has a longer word, so this is a key or a blob.</summary>
    private const int LongestWord = 160;

    private static readonly Traits[] TraitsOfByte = [.. Enumerable.Range(0, 256).Select(value => TraitsOf((byte)value))];

    private readonly ReadOnlySpan<byte> _line = line;
    private readonly ByteBuffer _outline = outline;

    /// <summary>The closing quote of the last string that was taken word by word, which opens none.</summary>
    private int _closingQuote = -1;

    [Flags]
    private enum Traits : byte
    {
        None = 0,
        Delimiter = 1,
        Digit = 2,
        Slash = 4,
        Dot = 8,
        Control = 16,
    }

    /// <summary>Replaces what the buffer holds.</summary>
    public static void Write(ReadOnlySpan<byte> line, ByteBuffer outline)
    {
        while (line is [.., (byte)' ' or (byte)'\t'])
        {
            line = line[..^1];
        }

        outline.Clear();
        new Outliner(line, outline).WriteLine();
    }

    private static Traits TraitsOf(byte value) => value switch
    {
        _ when value == '\t' || Outline.IsDelimiter(value) => Traits.Delimiter,
        Masked.Digit => Traits.Digit,
        (byte)'/' or (byte)'\\' => Traits.Slash,
        (byte)'.' => Traits.Dot,
        < (byte)' ' => Traits.Control,
        _ => Traits.None,
    };

    /// <summary>Whether a quoted string starts as a sentence or a request does: with a word, and at least two more.</summary>
    private static bool IsProse(ReadOnlySpan<byte> text)
    {
        int word = 0;
        while (Masked.IsLetter(text.At(word)))
        {
            word++;
        }

        return word > 0 && text.At(word) == ' ' && text[(word + 1)..].IndexOf((byte)' ') > 0;
    }

    [MethodImpl(Hot.Loop)]
    private void WriteLine()
    {
        for (int at = AfterBlanks(0), blanks = 0; at < _line.Length;)
        {
            if (_outline.Length > MaxBytes || blanks == MaxBlanks)
            {
                _outline.Write(Outline.Rest);
                return;
            }

            int end = WriteWord(at);
            switch (_line.At(end))
            {
                case -1:
                    return;
                case ' ' or '\t':
                    _outline.Write((byte)' ');
                    (at, blanks) = (AfterBlanks(end), blanks + 1);
                    break;
                case int delimiter:
                    _outline.Write((byte)delimiter);
                    at = Outline.IsQuote(delimiter) && end == at && end > _closingQuote ? WriteQuoted(end) : end + 1;
                    break;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private readonly int AfterBlanks(int at)
    {
        while (_line.At(at) is ' ' or '\t')
        {
            at++;
        }

        return at;
    }

    /// <summary>Writes a word, or a field that reaches over several. Returns the place of the delimiter after it.</summary>
    [MethodImpl(Hot.Inline)]
    private readonly int WriteWord(int start)
    {
        int end = Scan(start, out Traits traits);
        bool mayGoOn =
            (traits & (Traits.Digit | Traits.Slash)) != 0 || _line.At(end) == ':' || end - start == TimeField.NameLength;
        return mayGoOn && WriteLongField(start, end, traits) is > 0 and int fieldEnd ? fieldEnd
            : end > start ? WriteOneWord(start, end, traits) : end;
    }

    /// <summary>Writes a field that starts with a word and may have delimiters in it. Returns its end, or 0 for none.</summary>
    [MethodImpl(Hot.Loop)]
    private readonly int WriteLongField(int start, int end, Traits traits)
    {
        int next = _line.At(end);
        ReadOnlySpan<byte> word = _line[start..end], rest = _line[start..];
        if (TimeField.MayStartWith(word, next) && TimeField.LengthIn(rest, out byte time) is > 0 and int timeLength
            && EndsWord(start + timeLength))
        {
            return WriteField(time, start + timeLength);
        }

        if (next == ':' && word.Length <= 4 && WordFields.ColonAddressLength(rest) is > 0 and int addressLength
            && EndsWord(start + addressLength))
        {
            return WriteField(Outline.Address, start + addressLength);
        }

        // The slash in </name> or /> is XML's.
        bool hasSlash = (traits & Traits.Slash) != 0 && _line.At(start - 1) != '<' && !(word.Length == 1 && next == '>');
        if (hasSlash && IsUserAgent(word))
        {
            return WriteField(Outline.Text + Outline.Loose, EndOfUserAgent(end));
        }

        bool isPath = hasSlash ? WordFields.IsPath(word) : next == ':' && IsRootOfPath(word, _line[(end + 1)..]);
        return isPath ? WriteField(Outline.Path, EndOfPath(end)) : 0;
    }

    [MethodImpl(Hot.Loop)]
    private readonly int WriteOneWord(int start, int end, Traits traits)
    {
        ReadOnlySpan<byte> word = _line[start..end];
        if ((traits & Traits.Dot) != 0 && WordFields.IsHostName(word))
        {
            return WriteField(Outline.Address, end);
        }

        if ((traits & Traits.Control) != 0 || word.Length > LongestWord || IsBoolean(word))
        {
            return WriteField(Outline.Text, end);
        }

        int written = _outline.Length;
        if ((traits & Traits.Digit) != 0)
        {
            WordFields.Write(word, _outline);
        }
        else
        {
            _outline.Write(word);
        }

        if (!Outline.IsField(_outline.Span[written]) && IsValue(start, end))
        {
            _outline.Truncate(written);
            _outline.Write(Outline.Text);
        }

        return end;
    }

    private static bool IsBoolean(ReadOnlySpan<byte> word) =>
        word is { Length: 4 or 5 } and [.., (byte)'e'] && Vocabulary.Booleans.Has(word);

    /// <summary>A W3C log has a plus for each blank in a value, as in Mozilla/5.0+(compatible;+MSIE+9.0).</summary>
    private static bool IsUserAgent(ReadOnlySpan<byte> word) =>
        Masked.IsLetter(word[0]) && word.IndexOf((byte)'+') > 0 && word.At(word.IndexOf((byte)'/') + 1) == Masked.Digit;

    private readonly int EndOfUserAgent(int end) =>
        _line[end..].IndexOfAny(" \t\"'"u8) is >= 0 and int length ? end + length : _line.Length;

    /// <summary>Whether a word is a drive's letter or the scheme of a URL, given what follows its colon.</summary>
    private static bool IsRootOfPath(ReadOnlySpan<byte> word, ReadOnlySpan<byte> after) =>
        Masked.IsLetter(word.At(0)) && (word.Length == 1 ? after is [(byte)'\\' or (byte)'/', ..] : after.StartsWith("//"u8));

    [MethodImpl(Hot.Inline)]
    private readonly int Scan(int at, out Traits traits)
    {
        (Traits[] table, Traits found) = (TraitsOfByte, Traits.None);
        for (ReadOnlySpan<byte> line = _line; at < line.Length && table[line[at]] is var trait and not Traits.Delimiter; at++)
        {
            found |= trait;
        }

        traits = found;
        return at;
    }

    private readonly bool EndsWord(int at) => at == _line.Length || TraitsOfByte[_line[at]] == Traits.Delimiter;

    private readonly int WriteField(byte field, int end)
    {
        _outline.Write(field);
        return end;
    }

    private readonly int EndOfPath(int end)
    {
        // A colon with nothing behind it is the sentence's.
        while (Outline.MayBeInPath(_line.At(end)) && !(_line[end] == ':' && EndsWord(end + 1)))
        {
            end = Scan(end + 1, out _);
        }

        return end;
    }

    /// <summary>Whether a word is a field by its place: name=value, user@host, "for name from" or "user name by".</summary>
    [MethodImpl(Hot.Inline)]
    private readonly bool IsValue(int start, int end) => _line.At(end) == '@' || _line.At(start - 1) switch
    {
        '@' => Masked.IsLetterOrDigit(_line.At(start - 2)),
        '=' => Masked.IsLetterOrDigit(_line.At(start - 2)) && !IsMessage(start),
        ' ' => _line.At(start - 2) == 'r' && (_line[end..].StartsWith(" from "u8) || _line[end..].StartsWith(" by "u8))
            && (_line[..start].EndsWith(" for "u8) || _line[..start].EndsWith("ser "u8)),
        _ => false,
    };

    /// <summary>Whether a value follows the name of a property that says what happened.</summary>
    private readonly bool IsMessage(int start)
    {
        ReadOnlySpan<byte> before = _line[..start];
        before = before is [.., (byte)' '] ? before[..^1] : before;
        return before is [.., (byte)':' or (byte)'=']
            && Vocabulary.MessageKeys.HasEndOf(before is [.., (byte)'"', _] ? before[..^2] : before[..^1]);
    }

    /// <summary>Writes a string as one field, unless it is a name, a message or prose. Returns where to go on.</summary>
    [MethodImpl(Hot.Loop)]
    private int WriteQuoted(int open)
    {
        int close = ClosingQuote(open), written = _outline.Length;
        if (close < 0)
        {
            return open + 1;
        }

        bool isName = _line.At(close + 1) == ':'
            && _outline.Span[..^1] is [] or [.., (byte)'{' or (byte)','] or [.., (byte)'{' or (byte)',', (byte)' '];
        if (isName || IsMessage(open) || IsProse(_line[(open + 1)..close]))
        {
            _closingQuote = close;
            return open + 1;
        }

        if (WriteWord(open + 1) != close || _outline.Length != written + 1 || !Outline.IsField(_outline.Span[written]))
        {
            _outline.Truncate(written);
            _outline.Write(Outline.Text);
        }

        _outline.Write(_line[close]);
        return close + 1;
    }

    /// <summary>A quote within the string is doubled, or has a backslash before it. Returns -1 if there is no end.</summary>
    private readonly int ClosingQuote(int open)
    {
        byte quote = _line[open];
        for (int at = open + 1; at < _line.Length && _line[at..].IndexOfAny(quote, (byte)'\\') is >= 0 and int next; at += 2)
        {
            at += next;
            if (_line[at] == quote && _line.At(at + 1) != quote)
            {
                return at;
            }
        }

        return -1;
    }
}
