using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>A word of a shape. One that was joined to the word before it is empty.</summary>
internal struct Word
{
    public ushort Start;
    public ushort End;
    public uint Hash;

    /// <summary>A hash of the bytes between this word and the next. That of one byte is the byte.</summary>
    public uint Gap;

    /// <summary>Whether the scanner has already made one field of all of it.</summary>
    public bool IsField;

    public bool HasField;

    /// <summary>Whether it names a property, and so stays in the template.</summary>
    public bool IsName;

    /// <summary>Whether all of it is to be one field.</summary>
    public bool IsVariable;
}

/// <summary>The words of all of a scanner's shapes.</summary>
internal sealed class ShapeWords : IDisposable
{
    /// <summary>A rarer name is the key of a map, which is data.</summary>
    private const int LeastNameUses = 4;

    /// <summary>With its indent.</summary>
    private const int LongestName = 96;

    private readonly Growing<Word> _words = new();
    private readonly Growing<int> _firstWords = new();

    public ShapeWords(Scanner scanner, ReadOnlySpan<int> uses)
    {
        for (int shape = 0; shape < uses.Length; shape++)
        {
            ReadOnlySpan<byte> text = scanner.Shapes[shape];
            _firstWords.Add(_words.Count);
            Add(text, nameEnd: uses[shape] >= LeastNameUses ? EndOfPropertyName(text) : 0);
        }

        _firstWords.Add(_words.Count);
    }

    public int Count => _words.Count;

    public ref Word this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref _words[index];
    }

    /// <summary>The index of a shape's first word.</summary>
    public int StartOf(int shape) => _firstWords[shape];

    [MethodImpl(Hot.Inline)]
    public Span<Word> Of(int shape) => _words.Span[_firstWords[shape].._firstWords[shape + 1]];

    public void Dispose()
    {
        _words.Dispose();
        _firstWords.Dispose();
    }

    /// <summary>Letters, digits, marks, bytes above ASCII and $%+-./\_~, as a set of bits.</summary>
    [MethodImpl(Hot.Inline)]
    private static bool IsInWord(int value) =>
        value >= 0x80 || (((value < 64 ? 0x03FF_E830_0000_003E : 0x47FF_FFFE_97FF_FFFE) >> value) & 1) != 0;

    [MethodImpl(Hot.Inline)]
    private static bool IsCalendarName(ReadOnlySpan<byte> word) =>
        word.Length == 3 && word[0] is >= (byte)'A' and <= (byte)'Z'
        && "JanFebMarAprMayJunJulAugSepOctNovDecMonTueWedThuFriSatSun"u8.IndexOf(word) >= 0;

    /// <summary>
    /// Indented JSON and PowerShell's lists give each property a line. Were its name a field, the values of all properties
    /// would share one column.
    /// </summary>
    private static int EndOfPropertyName(ReadOnlySpan<byte> shape)
    {
        int colon = shape[..Math.Min(shape.Length, LongestName)].IndexOfAny((byte)':', Mark.Clock, Mark.Cell);
        return colon > 0 && shape[colon] == ':' && shape[colon - 1] is (byte)'"' or (byte)' ' ? colon : 0;
    }

    [MethodImpl(Hot.Loop)]
    private void Add(ReadOnlySpan<byte> shape, int nameEnd)
    {
        int index = 0;
        while (index < shape.Length && !IsInWord(shape[index]))
        {
            index++;
        }

        while (index < shape.Length)
        {
            int start = index, end, least = byte.MaxValue;
            uint hash = 0, gap = 0;
            for (; index < shape.Length && IsInWord(shape[index]); index++)
            {
                (hash, least) = ((hash * 773) + shape[index], Math.Min(least, shape[index]));
            }

            for (end = index; index < shape.Length && !IsInWord(shape[index]); index++)
            {
                gap = (gap * 773) + shape[index];
            }

            _words.Add(new Word
            {
                Start = (ushort)start,
                End = (ushort)end,
                Hash = hash,
                Gap = gap,
                IsField = end == start + 1 && Mark.Is(least),
                HasField = Mark.Is(least),
                IsName = end <= nameEnd,
                IsVariable = IsCalendarName(shape[start..end]),
            });
        }
    }
}
