using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TextCompression.Codecs.Methods.Columns.Values;

/// <summary>
/// A list in pooled memory, for what grows with the block. All lists borrow bytes, since a pool for each type of item
/// would have to be compiled on the first call and would keep memory to itself.
/// </summary>
internal sealed unsafe class Growing<T> : IDisposable
    where T : unmanaged
{
    private byte[] _bytes = [];
    private int _capacity;

    public int Count { get; set; }

    public Span<T> Span
    {
        [MethodImpl(Hot.Inline)]
        get => MemoryMarshal.Cast<byte, T>(_bytes.AsSpan(0, Count * sizeof(T)));
    }

    /// <summary>The index is below <see cref="Count"/>, so the item's other bytes are inside the array like its first.</summary>
    public ref T this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Unsafe.As<byte, T>(ref _bytes[index * sizeof(T)]);
    }

    /// <summary>Replaces the items with so many zeros.</summary>
    public Growing<T> Zeroed(int count)
    {
        Count = 0;
        Reserve(count);
        Array.Clear(_bytes, 0, count * sizeof(T));
        Count = count;
        return this;
    }

    [MethodImpl(Hot.Inline)]
    public void Add(T item)
    {
        if (Count == _capacity)
        {
            Reserve(Math.Max(32, (Count < 1 << 14 ? 4 : 2) * Count));
        }

        this[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items)
    {
        Reserve(Count + items.Length > _capacity ? 2 * (Count + items.Length) : 0);
        Count += items.Length;
        items.CopyTo(Span[^items.Length..]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Reserve(int capacity)
    {
        if (capacity > _capacity)
        {
            byte[] larger = SharedArrays<byte>.Rent(capacity * sizeof(T));
            Buffer.BlockCopy(_bytes, 0, larger, 0, Count * sizeof(T));
            Replace(larger);
        }
    }

    public void Dispose() => Replace([]);

    private void Replace(byte[] bytes)
    {
        if (_bytes.Length > 0)
        {
            SharedArrays<byte>.Return(_bytes);
        }

        (_bytes, _capacity) = (bytes, bytes.Length / sizeof(T));
    }
}
