using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary.Words;

/// <summary>Finds the symbol of a word or a separator.</summary>
internal sealed class WordIndex
{
    /// <summary>No entry has this symbol, since it is a byte's.</summary>
    public const int None = 0;

    /// <summary>A word that collides this often is left out, so that no text can make the search slow.</summary>
    private const int MaxProbes = 64;

    private readonly List<byte[]> _entries = [];
    private readonly bool _learns = true;

    /// <summary>A hash table of symbols that is at most a quarter full.</summary>
    private ushort[] _slots = new ushort[256];
    private int _textBytes;

    /// <summary>An index that learns each new word that it is asked for, while there is room.</summary>
    public WordIndex()
    {
    }

    /// <summary>An index of given symbols. It never changes, so it serves many threads at once.</summary>
    public WordIndex(byte[][] texts)
    {
        _learns = false;
        _entries.AddRange(texts.Skip(Symbols.FirstEntry));
        Rehash();
    }

    [MethodImpl(Hot.Inline)]
    public int SymbolOf(ReadOnlySpan<byte> word)
    {
        int slot = word.Length <= FrontCoding.MaxLength ? FindSlot(word) : -1;
        return slot < 0 ? None : _slots[slot] == None && _learns ? Add(word, slot) : _slots[slot];
    }

    /// <summary>The text of each symbol with the entries in sorted order. The tokens are renumbered to match.</summary>
    [MethodImpl(Hot.Loop)]
    public byte[][] Sort(Span<ushort> tokens)
    {
        byte[][] texts = Symbols.Of(_entries);
        int[] order = Symbols.SortedOrder(texts, texts.Length);
        byte[][] sorted = new byte[texts.Length][];
        ushort[] places = new ushort[texts.Length];
        for (int place = 0; place < order.Length; place++)
        {
            sorted[place] = texts[order[place]];
            places[order[place]] = (ushort)place;
        }

        foreach (ref ushort token in tokens)
        {
            token = places[token];
        }

        return sorted;
    }

    /// <summary>The slot that holds a word or the free one that it would take; -1 if there is neither.</summary>
    [MethodImpl(Hot.Inline)]
    private int FindSlot(ReadOnlySpan<byte> word)
    {
        uint hash = 0;
        foreach (byte value in word)
        {
            hash = (hash + value + 1) * 0x9E3779B1;
        }

        int slot = (int)(((ulong)hash * (uint)_slots.Length) >> 32);
        for (int probe = 1; probe <= MaxProbes; slot = (slot + probe++) & (_slots.Length - 1))
        {
            if (_slots[slot] == None || word.SequenceEqual(_entries[_slots[slot] - Symbols.FirstEntry]))
            {
                return slot;
            }
        }

        return -1;
    }

    [MethodImpl(Hot.Loop)]
    private int Add(ReadOnlySpan<byte> word, int slot)
    {
        if (_entries.Count == WordTable.MaxEntries || _textBytes + word.Length > Symbols.MaxTextBytes)
        {
            return None;
        }

        int symbol = _slots[slot] = (ushort)(Symbols.FirstEntry + _entries.Count);
        _entries.Add(word.ToArray());
        _textBytes += word.Length;
        if (4 * _entries.Count > _slots.Length)
        {
            Rehash();
        }

        return symbol;
    }

    [MethodImpl(Hot.Loop)]
    private void Rehash()
    {
        _slots = new ushort[BitOperations.RoundUpToPowerOf2((uint)(4 * _entries.Count) + 1)];
        for (int entry = 0; entry < _entries.Count; entry++)
        {
            // An entry that finds no slot cannot be learned twice, since the same slots stay full until the next rehash.
            int slot = FindSlot(_entries[entry]);
            if (slot >= 0)
            {
                _slots[slot] = (ushort)(Symbols.FirstEntry + entry);
            }
        }
    }
}
