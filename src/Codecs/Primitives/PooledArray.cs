namespace TextCompression.Codecs.Primitives;

/// <summary>Working memory for one block, borrowed so that a long input does not keep the collector busy. Not zeroed.</summary>
internal readonly struct PooledArray<T>(int length) : IDisposable
    where T : unmanaged
{
    /// <summary>The whole array, which may be longer than was asked for.</summary>
    public T[] Array { get; } = SharedArrays<T>.Rent(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public void Dispose() => SharedArrays<T>.Return(Array);
}
