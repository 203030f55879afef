using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>
/// Finds the words of shapes that are fields too. It walks all shapes from left to right together: where shapes that agree
/// so far differ in a word and then agree again, that word is variable.
/// </summary>
internal sealed class TemplateMiner : IDisposable
{
    /// <summary>So many different words between the same neighbours make a field.</summary>
    private const int FewWords = 4;

    /// <summary>So many make one whatever word follows.</summary>
    private const int ManyWords = 48;

    /// <summary>A rarer name is the key of a map, which is data.</summary>
    private const int LeastNameUses = 4;

    /// <summary>With its indent.</summary>
    private const int LongestName = 96;

    private readonly Growing<Word> _words = new();
    private readonly Growing<int> _firstWords = new();

    /// <param name="scanner">The shapes and their records.</param>
    /// <param name="groups">For each shape a number. Only shapes with the same one are compared.</param>
    public TemplateMiner(Scanner scanner, ReadOnlySpan<int> groups)
    {
        int[] uses = scanner.CountUses();
        for (int shape = 0; shape < uses.Length; shape++)
        {
            ReadOnlySpan<byte> text = scanner.Shapes[shape];
            _firstWords.Add(_words.Count);
            AddWords(text, nameEnd: uses[shape] >= LeastNameUses ? EndOfPropertyName(text) : 0);
        }

        _firstWords.Add(_words.Count);
        Mine(groups);
    }

    public Span<Word> WordsOf(int shape) => _words.Span[_firstWords[shape].._firstWords[shape + 1]];

    public void Dispose()
    {
        _words.Dispose();
        _firstWords.Dispose();
    }

    /// <summary>Letters, digits, marks, bytes above ASCII and $%+-./\_~, as a set of bits.</summary>
    [MethodImpl(Hot.Inline)]
    private static bool IsInWord(int value) =>
        value >= 0x80 || (((value < 64 ? 0x03FF_E830_0000_003E : 0x47FF_FFFE_97FF_FFFE) >> value) & 1) != 0;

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
    private void AddWords(ReadOnlySpan<byte> shape, int nameEnd)
    {
        int index = 0;
        while (index < shape.Length && !IsInWord(shape[index]))
        {
            index++;
        }

        while (index < shape.Length)
        {
            int start = index, end;
            uint hash = 0, gap = 0;
            for (; index < shape.Length && IsInWord(shape[index]); index++)
            {
                hash = (hash * 773) + shape[index];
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
                IsField = end == start + 1 && Mark.Is(shape[start]),
                IsName = end <= nameEnd,
                IsVariable = IsCalendarName(shape[start..end]),
            });
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Mine(ReadOnlySpan<int> groups)
    {
        using Growing<Walker> walkers = new();
        for (int shape = 0; shape < groups.Length; shape++)
        {
            // A string of one word would become a template that says nothing.
            if (WordsOf(shape).Length > 1)
            {
                walkers.Add(new(_firstWords[shape], _firstWords[shape + 1], Numbers.Hash(1, groups[shape])));
            }
        }

        using PooledArray<byte> pooled = new(TableLength(walkers.Count));
        while (walkers.Count > 1)
        {
            Span<byte> counts = pooled.Span[..TableLength(walkers.Count)];
            counts.Clear();
            foreach (Walker walker in walkers.Span)
            {
                CountWord(counts, Neighbours(walker), _words[walker.Word].Hash);
                CountWord(counts, Place(walker), _words[walker.Word].Hash);
                Count(counts, walker.Path) += (byte)(Count(counts, walker.Path) < 2 ? 1 : 0);
            }

            int kept = 0;
            foreach (Walker walker in walkers.Span)
            {
                ref Word word = ref _words[walker.Word];
                word.IsVariable |= !word.IsName
                    && (Count(counts, Neighbours(walker)) >= FewWords || Count(counts, Place(walker)) >= ManyWords);
                if (walker.Word + 1 < walker.End && Count(counts, walker.Path) > 1)
                {
                    uint path = Numbers.Hash(Place(walker), word.IsVariable || word.IsField ? 0 : word.Hash);
                    walkers[kept++] = new(walker.Word + 1, walker.End, path);
                }
            }

            walkers.Count = kept;
        }
    }

    /// <summary>The table has no checks. It is sparse enough that a collision is rare, and one only mistakes a word.</summary>
    private static int TableLength(int walkers) => 1 << Numbers.TableBits(64L * walkers, 10, 23);

    [MethodImpl(Hot.Inline)]
    private static ref byte Count(Span<byte> counts, uint key) => ref counts[(int)key & (counts.Length - 1)];

    [MethodImpl(Hot.Inline)]
    private static void CountWord(Span<byte> counts, uint place, uint word)
    {
        ref byte seen = ref Count(counts, Numbers.Hash(place + 1, word));
        Count(counts, place) += (byte)((seen == 0) & (Count(counts, place) < ManyWords) ? 1 : 0);
        seen |= 1;
    }

    [MethodImpl(Hot.Inline)]
    private uint Place(Walker walker) => Numbers.Hash(walker.Path, _words[walker.Word].Gap);

    [MethodImpl(Hot.Inline)]
    private uint Neighbours(Walker walker) =>
        Numbers.Hash(Place(walker) + 2, walker.Word + 1 < walker.End ? _words[walker.Word + 1].Hash : 0);

    internal struct Word
    {
        public ushort Start;
        public ushort End;
        public uint Hash;

        /// <summary>A hash of the bytes between this word and the next.</summary>
        public uint Gap;

        /// <summary>Whether the scanner has already made one field of all of it.</summary>
        public bool IsField;

        public bool IsName;

        public bool IsVariable;
    }

    /// <summary>A shape's next word, the end of its words, and a hash of what came before less the variable words.</summary>
    private readonly record struct Walker(int Word, int End, uint Path);
}
