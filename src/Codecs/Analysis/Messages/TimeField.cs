using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>Finds how far a date, a time of day or both reach in masked text. What they mean is of no concern here.</summary>
internal ref struct TimeField(ReadOnlySpan<byte> text)
{
    public const int MaxLength = 48;

    /// <summary>That of a month's or a day's name.</summary>
    public const int NameLength = 3;

    private const int LongestZone = 4;

    private readonly ReadOnlySpan<byte> _text = text[..Math.Min(text.Length, MaxLength)];
    private int _at;

    /// <summary>A quick test of a word and the delimiter after it, which most words and numbers fail.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool MayStartWith(ReadOnlySpan<byte> word, int next) => word.DigitsAt(0) switch
    {
        0 => word is [>= (byte)'A' and <= (byte)'Z', >= (byte)'a', _] && next is ' ' or ',',
        int digits when digits == word.Length => digits <= 2 && next is ':' or ' ',
        int digits => digits <= 4 && word[digits] is (byte)'-' or (byte)'/' or (byte)'.',
    };

    /// <summary>The length of the time that the text starts with, or 0.</summary>
    [MethodImpl(Hot.Loop)]
    public static int LengthIn(ReadOnlySpan<byte> text, out byte field)
    {
        int length = new TimeField(text).Read();
        field = Outline.Time;
        foreach (byte value in text[..length])
        {
            field = Masked.IsLetter(value) && value is not ((byte)'T' or (byte)'Z') ? Outline.TimeWithNames : field;
        }

        return Masked.IsLetterOrDigit(text.At(length)) ? 0 : length;
    }

    private int Read()
    {
        if (Clock(":"u8))
        {
            return Suffixes();
        }

        // Android writes neither year nor name, and 03-17 is a date only because a time follows.
        _at = 0;
        if (_text.StartsWith("00-00 00:"u8))
        {
            return Or(0, Digits(2, 2) && One("-"u8) && Digits(2, 2) && Blanks() && Clock(":"u8));
        }

        Or(0, Name(Vocabulary.Weekdays) && Gap());
        int start = _at;
        if (Or(start, NumericDate()) == start && Or(start, DayFirstDate()) == start && Or(start, MonthFirstDate()) == start)
        {
            return 0;
        }

        int dateEnd = _at;
        if (Or(dateEnd, (One("T:-"u8) || Gap()) && Clock(":.-"u8)) == dateEnd)
        {
            return dateEnd;
        }

        // The C library puts the year last.
        int end = Suffixes();
        return start > 0 ? Or(end, Blanks() && Digits(4, 4)) : end;
    }

    private bool NumericDate()
    {
        int first = _text.DigitsAt(_at), separator = _text.At(_at + first);
        return Digits(1, 4) && One("-/."u8) && Digits(1, 2) && _text.At(_at++) == separator
            && (first == 4 ? Digits(separator == '.' ? 2 : 1, 2) : first < 3 && Digits(separator == '/' ? 2 : 4, 4))
            && (separator != '.' || _text.At(_at) != '.');
    }

    private bool DayFirstDate() => Digits(1, 2) && One("-/ "u8) && Name(Vocabulary.Months) && One("-/ "u8) && Digits(2, 4);

    private bool MonthFirstDate() =>
        Name(Vocabulary.Months) && Blanks() && Digits(1, 2) && Or(_at, Gap() && Digits(4, 4)) > 0;

    private bool Clock(ReadOnlySpan<byte> separators) =>
        Digits(1, 2) && One(separators) && Digits(2, 2) && One(separators) && Digits(2, 2) && Fraction();

    /// <summary>After a comma only milliseconds are taken for one, since the next cell of a table may follow it.</summary>
    private bool Fraction() => Or(_at, One("."u8) ? Digits(1, 9) : One(","u8) && Digits(3, 3) && _text.At(_at) != ',') > 0;

    private int Suffixes()
    {
        Or(_at, One("Z"u8));
        Or(_at, Blanks() && Name(Vocabulary.Zones));
        Or(_at, One("+-"u8) && Offset());
        return Or(_at, Blanks() && One("+-"u8) && (Digits(4, 4) || (Digits(2, 2) && One(":"u8) && Digits(2, 2))));
    }

    private bool Offset() => Digits(2, 4) && Or(_at, One(":"u8) && Digits(2, 2)) > 0;

    /// <summary>Goes back unless an optional part was there, and returns the position.</summary>
    private int Or(int before, bool wasThere) => _at = wasThere ? _at : before;

    private bool Gap() => Or(_at, One(","u8)) > 0 && Blanks();

    private bool Blanks() => One(" "u8) && Or(_at, One(" "u8)) > 0;

    private bool One(ReadOnlySpan<byte> choices) => Take(_at < _text.Length && choices.IndexOf(_text[_at]) >= 0 ? 1 : 0);

    private bool Digits(int least, int most) =>
        _text.DigitsAt(_at) is int count && count >= least && count <= most && Take(count);

    private bool Name(Vocabulary names)
    {
        int length = 0;
        while (length <= LongestZone && Masked.IsLetter(_text.At(_at + length)))
        {
            length++;
        }

        return length > 1 && names.Has(_text.Slice(_at, length)) && Take(length);
    }

    private bool Take(int length)
    {
        _at += length;
        return length > 0;
    }
}
