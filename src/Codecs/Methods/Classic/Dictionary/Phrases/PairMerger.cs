using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

/// <summary>The bytes and then the phrases in sorted order, each with a first guess at its worth.</summary>
internal sealed record Candidates(byte[][] Texts, Worth[] Worths);

/// <summary>
/// Proposes phrases by joining the symbols that most often stand side by side, over and over. Each pass joins every pair that is
/// nearly as common as the commonest, so a few passes do the work of thousands of single steps.
/// </summary>
internal sealed class PairMerger : IDisposable
{
    /// <summary>Stands after each piece of the sample.</summary>
    private const ushort Boundary = ushort.MaxValue;

    private const int MaxPasses = 40;

    private readonly byte[][] _texts;
    private readonly int[] _counts;
    private readonly PooledArray<ushort> _tokens;
    private readonly PooledArray<int> _slots;
    private readonly PooledArray<Pair> _pairs;
    private int _length;
    private int _symbols = Symbols.FirstEntry;
    private int _textBytes;

    private PairMerger(TextSample sample, int maxPhrases)
    {
        _texts = Symbols.WithRoomFor(Math.Min(maxPhrases, sample.Length / 2));
        _counts = new int[_texts.Length];
        _tokens = new(sample.Length + sample.Pieces);
        _slots = new(sample.Length + sample.Pieces + 1);
        _pairs = new(TableSize(sample.Length) + 1);
    }

    public static Candidates Propose(TextSample sample, int minCount, int maxPhrases, CancellationToken cancellation)
    {
        using PairMerger merger = new(sample, maxPhrases);
        merger.Load(sample);
        int threshold = int.MaxValue;
        for (int pass = 0; pass < MaxPasses && merger._symbols < merger._texts.Length; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = merger._length;
            int highest = merger.CountPairs();
            if (pass == 0 && merger.IsNoise(highest))
            {
                break;
            }

            threshold = Math.Max(minCount, Math.Min(threshold, highest) / 2);
            merger.Join(threshold);
            if (threshold == minCount && before - merger._length <= before / 32)
            {
                break;
            }
        }

        return merger.Collect();
    }

    public void Dispose()
    {
        _tokens.Dispose();
        _slots.Dispose();
        _pairs.Dispose();
    }

    private static int TableSize(int pairs) => (int)BitOperations.RoundUpToPowerOf2((uint)(pairs + (pairs / 2) + 2));

    /// <summary>Whether no pair is commoner than chance makes one, while every byte is too common to give up its value.</summary>
    private bool IsNoise(int commonestPair) =>
        commonestPair <= 12 + (2 * _length / (256 * 256))
        && _counts.Take(PhraseDictionary.TakeableValues).Min() > 4 * commonestPair;

    [MethodImpl(Hot.Loop)]
    private void Load(TextSample sample)
    {
        Span<ushort> tokens = _tokens.Span;
        for (int piece = 0; piece < sample.Pieces; piece++)
        {
            foreach (byte value in sample.Piece(piece))
            {
                tokens[_length++] = value;
                _counts[value]++;
            }

            tokens[_length++] = Boundary;
        }
    }

    /// <summary>Notes the slot of the pair at each position, and returns the highest count. Slot 0 stands for no pair.</summary>
    [MethodImpl(Hot.Loop)]
    private int CountPairs()
    {
        int size = Math.Min(_pairs.Span.Length - 1, TableSize((int)Math.Min(_length, (long)_symbols * _symbols)));
        int shift = 32 - BitOperations.Log2((uint)size);
        Span<Pair> pairs = _pairs.Span[..(size + 1)];
        ReadOnlySpan<ushort> tokens = _tokens.Span[.._length];
        Span<int> slots = _slots.Span;
        pairs.Clear();
        int highest = 0;
        for (int position = 0; position < tokens.Length - 1; position++)
        {
            uint left = tokens[position];
            uint right = tokens[position + 1];
            int slot = 0;
            if (left != Boundary && right != Boundary)
            {
                uint key = (left << 16) + right + 1;
                slot = 1 + (int)((key * 0x9E3779B1) >> shift);
                while (Math.Min(pairs[slot].Key, pairs[slot].Key ^ key) != 0)
                {
                    slot = (slot & (size - 1)) + 1;
                }

                pairs[slot].Key = key;
                highest = Math.Max(highest, ++pairs[slot].Count);
            }

            slots[position] = slot;
        }

        slots[tokens.Length - 1] = slots[tokens.Length] = 0;
        return highest;
    }

    /// <summary>Joins each pair that reaches the threshold, unless it overlaps a commoner one.</summary>
    [MethodImpl(Hot.Loop)]
    private void Join(int threshold)
    {
        Span<Pair> pairs = _pairs.Span;
        Span<ushort> tokens = _tokens.Span[.._length];
        ReadOnlySpan<int> slots = _slots.Span;
        int kept = 0;
        for (int position = 0; position < tokens.Length; position++)
        {
            ushort token = tokens[position];
            ref Pair pair = ref pairs[slots[position]];
            if (pair.Count >= threshold && pair.Count >= pairs[slots[position + 1]].Count)
            {
                if (pair.Symbol != 0 || TryAddPhrase(ref pair, _texts[token], _texts[tokens[position + 1]]))
                {
                    token = pair.Symbol;
                    position++;
                }
            }

            tokens[kept++] = token;
        }

        _length = kept;
    }

    [MethodImpl(Hot.Loop)]
    private bool TryAddPhrase(ref Pair pair, byte[] left, byte[] right)
    {
        int length = left.Length + right.Length;
        if (_symbols == _texts.Length || length > FrontCoding.MaxLength || _textBytes + length > Symbols.MaxTextBytes)
        {
            // It must not stand in the way of the pairs that overlap it.
            pair.Count = 0;
            return false;
        }

        byte[] text = _texts[_symbols] = new byte[length];
        left.CopyTo(text, 0);
        right.CopyTo(text, left.Length);
        _counts[_symbols] = pair.Count;
        _textBytes += length;
        pair.Symbol = (ushort)_symbols++;
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private int[] CountUses()
    {
        int[] uses = new int[_symbols];
        foreach (ushort token in _tokens.Span[.._length])
        {
            if (token != Boundary)
            {
                uses[token]++;
            }
        }

        return uses;
    }

    /// <summary>Sorts the phrases, and makes one of those that different pairs spell alike.</summary>
    private Candidates Collect()
    {
        int[] uses = CountUses();
        List<byte[]> phrases = [];
        Worth[] worths = new Worth[_symbols];
        foreach (int symbol in Symbols.SortedOrder(_texts, _symbols))
        {
            bool isPhrase = symbol >= Symbols.FirstEntry;
            if (isPhrase && (phrases.Count == 0 || FrontCoding.Compare(phrases[^1], _texts[symbol]) != 0))
            {
                phrases.Add(_texts[symbol]);
            }

            // A first guess: a longer phrase stands for more tokens, and one that was merged away may yet be of some use.
            ref Worth worth = ref worths[isPhrase ? Symbols.FirstEntry + phrases.Count - 1 : symbol];
            int length = _texts[symbol].Length;
            int saved = isPhrase ? uses[symbol] * Math.Min(length - 2, 1 + (length / 4)) : 0;
            worth.Long += saved;
            worth.Short += saved + uses[symbol] + (_counts[symbol] / 8);
        }

        Array.Resize(ref worths, Symbols.FirstEntry + phrases.Count);
        return new(Symbols.Of(phrases), worths);
    }

    private struct Pair
    {
        public uint Key;
        public int Count;
        public ushort Symbol;
    }
}
