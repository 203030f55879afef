using System.Runtime.CompilerServices;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Codecs.Methods.Columns.Parsing;

/// <summary>Numbers distinct byte strings in the order in which they are first added.</summary>
internal sealed class StringTable : IDisposable
{
    // No number depends on where an entry lies, so the seed can be one that no input was made to collide under.
    private static readonly ulong ProcessSeed = (ulong)Guid.NewGuid().GetHashCode() * 0xD6E8FEB86659FD93;

    private readonly ulong _seed = ProcessSeed;
    private readonly ByteBuffer _bytes = new();
    private readonly Growing<Entry> _entries = new();
    private Growing<Bucket> _buckets = new Growing<Bucket>().Zeroed(64);
    private int _mask = 63;

    public int Count => _entries.Count;

    public int TotalLength => _bytes.Length;

    public ReadOnlySpan<byte> this[int id]
    {
        [MethodImpl(Hot.Inline)]
        get => _bytes.Span.Slice(_entries[id].Start, _entries[id].Length);
    }

    public int GroupOf(int id) => _entries[id].Group;

    /// <summary>Equal strings in different groups get different numbers.</summary>
    [MethodImpl(Hot.Loop)]
    public int Add(ReadOnlySpan<byte> text, int group = 0)
    {
        uint hash = TextHash.Of(text, _seed * (uint)((2 * group) + 1));
        Growing<Bucket> buckets = _buckets;
        int slot = (int)hash & _mask;
        for (; buckets[slot].Number != 0; slot = (slot + 1) & _mask)
        {
            int id = buckets[slot].Number - 1;
            if (buckets[slot].Hash == hash && GroupOf(id) == group && text.SequenceEqual(this[id]))
            {
                return id;
            }
        }

        _entries.Add(new(_bytes.Length, text.Length, group));
        text.CopyTo(_bytes.Reserve(text.Length));
        _bytes.Advance(text.Length);
        buckets[slot] = new(hash, Count);
        if (2 * Count > _mask)
        {
            Grow();
        }

        return Count - 1;
    }

    public void Dispose()
    {
        _bytes.Dispose();
        _entries.Dispose();
        _buckets.Dispose();
    }

    private void Grow()
    {
        using Growing<Bucket> old = _buckets;
        _buckets = new Growing<Bucket>().Zeroed((_mask < 1 << 14 ? 4 : 2) * (_mask + 1));
        Span<Bucket> buckets = _buckets.Span;
        _mask = buckets.Length - 1;
        foreach (Bucket bucket in old.Span)
        {
            int slot = (int)bucket.Hash & _mask;
            while (bucket.Number != 0 && buckets[slot].Number != 0)
            {
                slot = (slot + 1) & _mask;
            }

            buckets[slot] = bucket.Number != 0 ? bucket : buckets[slot];
        }
    }

    private readonly record struct Entry(int Start, int Length, int Group);

    /// <summary>A hash, and one more than the string's number or else 0.</summary>
    private readonly record struct Bucket(uint Hash, int Number);
}
