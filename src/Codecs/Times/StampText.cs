using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Times;

/// <summary>A place in a line of UTF-8, and the small steps by which a stamp is read from there.</summary>
internal ref struct StampText(ReadOnlySpan<byte> line, int position)
{
    private readonly ReadOnlySpan<byte> _line = line;

    public int Position { get; set; } = position;

    /// <summary>Where the seconds of the clock that was read last start and end; 0 if it has none.</summary>
    public (int Start, int End) Seconds { get; set; }

    public readonly ReadOnlySpan<byte> Behind => _line[..Position];

    public readonly ReadOnlySpan<byte> Ahead => _line[Position..];

    /// <summary>The character at a distance from here, or NUL outside the line.</summary>
    public readonly char this[int distance]
    {
        [MethodImpl(Hot.Inline)]
        get => (uint)(Position + distance) < (uint)_line.Length ? (char)_line[Position + distance] : '\0';
    }

    [MethodImpl(Hot.Inline)]
    public static bool IsDigit(int character) => (uint)(character - '0') <= 9;

    [MethodImpl(Hot.Inline)]
    public static bool IsLetter(int character) => (uint)((character | 0x20) - 'a') <= 'z' - 'a';

    [MethodImpl(Hot.Inline)]
    public bool Take(char expected)
    {
        bool isThere = this[0] == expected;
        Position += isThere ? 1 : 0;
        return isThere;
    }

    public bool Take(ReadOnlySpan<byte> expected)
    {
        bool isThere = Ahead.StartsWith(expected);
        Position += isThere ? expected.Length : 0;
        return isThere;
    }

    /// <summary>Takes all the digits here, and returns how many they are. The value is right for up to 19 of them.</summary>
    [MethodImpl(Hot.Inline)]
    public int TakeDigits(out ulong value)
    {
        ReadOnlySpan<byte> line = _line;
        int start = Position, end = start;
        ulong sum = 0;
        for (; (uint)end < (uint)line.Length && IsDigit(line[end]); end++)
        {
            sum = (sum * 10) + line[end] - '0';
        }

        (value, Position) = (sum, end);
        return end - start;
    }

    /// <summary>Takes all the digits here, and returns their value; -1 unless they are so many.</summary>
    [MethodImpl(Hot.Inline)]
    public int TakeNumber(int leastDigits, int mostDigits) =>
        TakeDigits(out ulong value) is var digits && digits >= leastDigits && digits <= mostDigits ? (int)value : -1;

    /// <summary>Takes the digits after a decimal point, and returns the whole ticks that they make of a second.</summary>
    [MethodImpl(Hot.Inline)]
    public long TakeFraction()
    {
        ReadOnlySpan<int> ticksOfDigit = [1_000_000, 100_000, 10_000, 1000, 100, 10, 1];
        int ticks = 0, digits = 0;
        for (; IsDigit(this[digits]); digits++)
        {
            ticks += digits < ticksOfDigit.Length ? (this[digits] - '0') * ticksOfDigit[digits] : 0;
        }

        Position += digits;
        return ticks;
    }

    public ReadOnlySpan<byte> TakeWord()
    {
        int start = Position;
        while (IsLetter(this[0]))
        {
            Position++;
        }

        return _line[start..Position];
    }

    /// <summary>Moves back over blanks and then over the word before them, and returns that.</summary>
    public ReadOnlySpan<byte> TakeWordBehind()
    {
        while (this[-1] == ' ')
        {
            Position--;
        }

        int end = Position;
        while (IsLetter(this[-1]))
        {
            Position--;
        }

        return _line[Position..end];
    }
}
