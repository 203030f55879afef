using System.IO.Hashing;
using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>Numbers distinct strings of bytes in the order of their first appearance.</summary>
internal sealed class InternTable : IDisposable
{
    private readonly ByteBuffer _bytes = new();
    private readonly Growing<Entry> _entries = new();

    /// <summary>Each is an id plus one, or zero. At most half are in use.</summary>
    private readonly Growing<int> _slots = new Growing<int>().Zeroed(128);

    public int Count => _entries.Count;

    /// <summary>It is valid until the next string is added.</summary>
    public ReadOnlySpan<byte> this[int id] => _bytes.Span.Slice(_entries[id].Start, _entries[id].Length);

    /// <summary>The id of a string, or -1.</summary>
    public int Find(ReadOnlySpan<byte> text) => _slots[SlotOf(text, HashOf(text))] - 1;

    /// <summary>The id of a string, which for a new one is the count before it.</summary>
    [MethodImpl(Hot.Loop)]
    public int Intern(ReadOnlySpan<byte> text)
    {
        int hash = HashOf(text), slot = SlotOf(text, hash);
        if (_slots[slot] != 0)
        {
            return _slots[slot] - 1;
        }

        _entries.Add(new(hash, _bytes.Length, text.Length));
        _bytes.Write(text);
        _slots[slot] = Count;
        if (2 * Count == _slots.Count)
        {
            Grow();
        }

        return Count - 1;
    }

    public void Dispose()
    {
        _bytes.Dispose();
        _entries.Dispose();
        _slots.Dispose();
    }

    private static int HashOf(ReadOnlySpan<byte> text) => (int)XxHash3.HashToUInt64(text);

    [MethodImpl(Hot.Inline)]
    private int SlotOf(ReadOnlySpan<byte> text, int hash)
    {
        int mask = _slots.Count - 1, slot = hash & mask;
        while (_slots[slot] - 1 is >= 0 and int id && !(_entries[id].Hash == hash && this[id].SequenceEqual(text)))
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    [MethodImpl(Hot.Loop)]
    private void Grow()
    {
        _slots.Zeroed(4 * Count);
        for (int id = 0; id < Count; id++)
        {
            _slots[SlotOf(this[id], _entries[id].Hash)] = id + 1;
        }
    }

    private readonly record struct Entry(int Hash, int Start, int Length);
}
