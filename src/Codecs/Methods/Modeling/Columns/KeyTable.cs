using System.Buffers;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>An exact map from a pair of numbers to an int, which is 0 until it is set.</summary>
internal sealed class KeyTable : IDisposable
{
    // Nothing that is written depends on where an entry lies, so the seed can be one that no input is made to collide under.
    private static readonly ulong Seed = (ulong)Guid.NewGuid().GetHashCode() * 0xD6E8FEB86659FD93;

    private Entry[] _entries = Rent(6);
    private int _bits = 6;
    private int _count;

    /// <summary>The reference holds until the next look-up.</summary>
    /// <param name="group">Not negative.</param>
    /// <param name="key">Any number.</param>
    public ref int this[int group, long key]
    {
        [MethodImpl(Hot.Loop)]
        get
        {
            ref Entry entry = ref Find(group + 1, key);
            if (entry.Group == 0)
            {
                if (++_count > 5 << (_bits - 3))
                {
                    Grow();
                    entry = ref Find(group + 1, key);
                }

                (entry.Group, entry.Key) = (group + 1, key);
            }

            return ref entry.Item;
        }
    }

    public void Dispose() => ArrayPool<Entry>.Shared.Return(_entries);

    private static Entry[] Rent(int bits)
    {
        Entry[] entries = ArrayPool<Entry>.Shared.Rent(1 << bits);
        Array.Clear(entries, 0, 1 << bits);
        return entries;
    }

    [MethodImpl(Hot.Inline)]
    private ref Entry Find(int group, long key)
    {
        ulong hash = (((ulong)key ^ Seed) + ((ulong)group * 0x2545F4914F6CDD1D)) * 0x9E3779B97F4A7C15;
        for (int slot = (int)(((hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15) >> -_bits); ; slot = (slot + 1) & ((1 << _bits) - 1))
        {
            ref Entry entry = ref _entries[slot];
            if (entry.Group == 0 || (entry.Key == key && entry.Group == group))
            {
                return ref entry;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Grow()
    {
        Entry[] old = _entries;
        int length = 1 << _bits;
        _bits += _bits < 16 ? 2 : 1;
        _entries = Rent(_bits);
        foreach (Entry entry in old.AsSpan(0, length))
        {
            if (entry.Group != 0)
            {
                Find(entry.Group, entry.Key) = entry;
            }
        }

        ArrayPool<Entry>.Shared.Return(old);
    }

    private struct Entry
    {
        public long Key;
        public int Group;
        public int Item;
    }
}
