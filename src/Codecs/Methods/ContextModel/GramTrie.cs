using System.Runtime.CompilerServices;
using static TextCompression.Codecs.Methods.ContextModel.ContextGraph;

namespace TextCompression.Codecs.Methods.ContextModel;

/// <summary>A string of symbols in the sample. As a context, its children are what followed it.</summary>
internal struct Gram
{
    public int Count;

    /// <summary>The gram without its first symbol.</summary>
    public int Suffix;

    public int FirstChild;
    public short ChildCount;
    public short Symbol;

    /// <summary>Where the positions that follow its occurrences are listed, while the trie grows.</summary>
    public int Followers;

    public readonly int ChildrenEnd => FirstChild + ChildCount;
}

/// <summary>Counts the short strings of a sample, shortest first. Only one that recurs has children.</summary>
internal sealed class GramTrie
{
    /// <summary>A larger sample is thinned. An order adds at most this many grams, so the two limits bound memory.</summary>
    private const int MaxSymbols = 4 << 20;

    private const int EnoughGrams = 4 << 20;

    private readonly short[] _text;
    private readonly int[] _positions;
    private readonly int[] _sorted;
    private readonly int[] _cursors = new int[Symbols];
    private readonly short[] _seen = new short[Symbols];
    private Gram[] _grams = new Gram[2 * Symbols];
    private int _count = 1;

    private GramTrie(short[] text)
    {
        (_text, _positions, _sorted) = (text, [.. Enumerable.Range(0, text.Length)], new int[text.Length]);
        _grams[0].Count = text.Length;
    }

    /// <summary>The empty gram, then one for every symbol in order, then the longer ones by length.</summary>
    public Span<Gram> Grams => _grams.AsSpan(0, _count);

    /// <summary>Where the contexts of each order end among the grams.</summary>
    public List<int> OrderEnds { get; } = [];

    public static GramTrie Of(IReadOnlyList<ReadOnlyMemory<byte>> sample, CancellationToken cancellation)
    {
        GramTrie trie = new(Join(sample));
        for (int next = 0; trie.OrderEnds.Count <= MaxOrder && trie._count < EnoughGrams;)
        {
            cancellation.ThrowIfCancellationRequested();

            // A long context that is rare mostly fails, and each failure costs an escape's bits and time.
            int end = trie._count, leastCount = Math.Max(2, 6 * (trie.OrderEnds.Count - 4));
            for (; next < end; next++)
            {
                // No context reaches back past the start of its record.
                Gram gram = trie._grams[next];
                if (next == 0 || (gram.Count >= leastCount && (gram.Symbol != End || next <= Symbols)))
                {
                    trie.Branch(next);
                }
            }

            trie.OrderEnds.Add(end);
        }

        return trie;
    }

    /// <summary>Records from all over the sample, each with its end. Read as a ring, each also follows an end.</summary>
    [MethodImpl(Hot.Loop)]
    private static short[] Join(IReadOnlyList<ReadOnlyMemory<byte>> sample)
    {
        long total = sample.Sum(record => record.Length + 1L), passed = 0;
        short[] text = new short[Math.Min(total, MaxSymbols)];
        int length = 0;
        foreach (ReadOnlyMemory<byte> record in sample)
        {
            if (!record.IsEmpty && length < text.Length && length * total <= passed * text.Length)
            {
                foreach (byte value in record.Span[..Math.Min(record.Length, text.Length - length - 1)])
                {
                    text[length++] = value;
                }

                text[length++] = End;
            }

            passed += record.Length + 1;
        }

        Array.Resize(ref text, length);
        return text;
    }

    private static short[] EverySymbol() => [.. Enumerable.Range(0, Symbols).Select(symbol => (short)symbol)];

    /// <summary>Sorts a gram's followers by their symbol, which makes each child's list a part of its own.</summary>
    [MethodImpl(Hot.Loop)]
    private void Branch(int parent)
    {
        Span<int> followers = _positions.AsSpan(_grams[parent].Followers, _grams[parent].Count);
        int kinds = 0;
        foreach (int position in followers)
        {
            if (_cursors[_text[position]]++ == 0)
            {
                _seen[kinds++] = _text[position];
            }
        }

        Array.Sort(_seen, 0, kinds);
        ReadOnlySpan<short> symbols = parent == 0 ? EverySymbol() : _seen.AsSpan(0, kinds);
        AddChildren(parent, symbols);
        foreach (int position in followers)
        {
            _sorted[_cursors[_text[position]]++] = position + 1 == _text.Length ? 0 : position + 1;
        }

        _sorted.AsSpan(0, followers.Length).CopyTo(followers);
        foreach (short symbol in symbols)
        {
            _cursors[symbol] = 0;
        }
    }

    /// <summary>Also turns each symbol's count into the start of its part of the followers.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddChildren(int parent, ReadOnlySpan<short> symbols)
    {
        if (_count + symbols.Length > _grams.Length)
        {
            Array.Resize(ref _grams, _grams.Length + (_grams.Length / 2));
        }

        ref Gram gram = ref _grams[parent];
        (gram.FirstChild, gram.ChildCount) = (_count, (short)symbols.Length);

        // Whatever follows a gram follows its suffix too, and both list their children in order.
        int suffix = _grams[gram.Suffix].FirstChild, start = 0;
        foreach (short symbol in symbols)
        {
            while (parent > 0 && _grams[suffix].Symbol != symbol)
            {
                suffix++;
            }

            int count = _cursors[symbol];
            _grams[_count++] = new()
            {
                Symbol = symbol,
                Count = count,
                Suffix = parent > 0 ? suffix : 0,
                Followers = gram.Followers + start,
            };
            _cursors[symbol] = start;
            start += count;
        }
    }
}
