using System.Buffers;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Modeling.Columnar;

/// <summary>A list in pooled memory, for what grows with the block.</summary>
internal sealed class Growing<T> : IDisposable
    where T : unmanaged
{
    private T[] _items = [];

    public int Count { get; set; }

    public Span<T> Span => _items.AsSpan(0, Count);

    public ref T this[int index] => ref _items[index];

    [MethodImpl(Hot.Inline)]
    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow();
        }

        _items[Count++] = item;
    }

    /// <summary>Makes room at once, where the final count is about known.</summary>
    public void Reserve(int capacity)
    {
        if (capacity > _items.Length)
        {
            T[] larger = ArrayPool<T>.Shared.Rent(capacity);
            Span.CopyTo(larger);
            Replace(larger);
        }
    }

    public void Dispose() => Replace([]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Reserve(Math.Max(64, (Count < 1 << 16 ? 4 : 2) * Count));

    private void Replace(T[] items)
    {
        if (_items.Length > 0)
        {
            ArrayPool<T>.Shared.Return(_items);
        }

        _items = items;
    }
}
