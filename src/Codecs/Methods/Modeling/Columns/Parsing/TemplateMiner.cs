using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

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

    private readonly Growing<Word> _words = new();
    private readonly Growing<int> _firstWords = new();

    /// <param name="shapes">The shapes.</param>
    /// <param name="groups">For each shape a number. Only shapes with the same one are compared.</param>
    public TemplateMiner(StringTable shapes, ReadOnlySpan<int> groups)
    {
        for (int shape = 0; shape < shapes.Count; shape++)
        {
            _firstWords.Add(_words.Count);
            AddWords(shapes[shape]);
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

    [MethodImpl(Hot.Inline)]
    private static bool IsInWord(int value) =>
        Ascii.IsLetter(value) || Mark.Is(value) || value is >= 0x80 or '.' or '_' or '-' or '/' or '\\' or '+' or '~' or '%' or '$'
        || Ascii.IsDigit(value);

    private static uint HashOf(ReadOnlySpan<byte> text) => (uint)XxHash3.HashToUInt64(text);

    private static bool IsCalendarName(ReadOnlySpan<byte> word) =>
        word.Length == 3 && word[0] is >= (byte)'A' and <= (byte)'Z'
        && "JanFebMarAprMayJunJulAugSepOctNovDecMonTueWedThuFriSatSun"u8.IndexOf(word) >= 0;

    [MethodImpl(Hot.Loop)]
    private void AddWords(ReadOnlySpan<byte> shape)
    {
        int index = 0;
        while (index < shape.Length && !IsInWord(shape[index]))
        {
            index++;
        }

        while (index < shape.Length)
        {
            int start = index;
            while (IsInWord(shape.At(index)))
            {
                index++;
            }

            int end = index;
            while (index < shape.Length && !IsInWord(shape[index]))
            {
                index++;
            }

            _words.Add(new Word
            {
                Start = (ushort)start,
                End = (ushort)end,
                Hash = HashOf(shape[start..end]),
                Gap = HashOf(shape[end..index]),
                IsField = end == start + 1 && Mark.Is(shape[start]),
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
                walkers.Add(new Walker { Word = _firstWords[shape], End = _firstWords[shape + 1], Path = (uint)groups[shape] });
            }
        }

        while (walkers.Count > 1)
        {
            using KeyTable counts = new();
            foreach (Walker walker in walkers.Span)
            {
                CountWord(counts, 0, Neighbours(walker), _words[walker.Word].Hash);
                CountWord(counts, 2, Numbers.Hash(walker.Path, _words[walker.Word].Gap), _words[walker.Word].Hash);
                counts[4, walker.Path]++;
            }

            int kept = 0;
            foreach (Walker walker in walkers.Span)
            {
                ref Word word = ref _words[walker.Word];
                word.IsVariable |= counts[0, Neighbours(walker)] >= FewWords
                    || counts[2, Numbers.Hash(walker.Path, word.Gap)] >= ManyWords;
                if (walker.Word + 1 < walker.End && counts[4, walker.Path] > 1)
                {
                    uint path = Numbers.Hash(Numbers.Hash(walker.Path, word.IsVariable || word.IsField ? 0 : word.Hash), word.Gap);
                    walkers[kept++] = new Walker { Word = walker.Word + 1, End = walker.End, Path = path };
                }
            }

            walkers.Count = kept;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void CountWord(KeyTable counts, int group, uint place, uint word)
    {
        if (counts[group + 1, ((long)place << 32) | word]++ == 0)
        {
            counts[group, place]++;
        }
    }

    [MethodImpl(Hot.Inline)]
    private uint Neighbours(Walker walker) =>
        Numbers.Hash(Numbers.Hash(walker.Path, _words[walker.Word].Gap), walker.Word + 1 < walker.End ? _words[walker.Word + 1].Hash : 0);

    internal struct Word
    {
        public ushort Start;
        public ushort End;
        public uint Hash;

        /// <summary>A hash of the bytes between this word and the next.</summary>
        public uint Gap;

        /// <summary>Whether the scanner has already made one field of all of it.</summary>
        public bool IsField;

        public bool IsVariable;
    }

    private struct Walker
    {
        public int Word;
        public int End;

        /// <summary>A hash of the shape before the word, less its variable words.</summary>
        public uint Path;
    }
}
