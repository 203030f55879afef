#if NETSTANDARD2_0
namespace TextCompression.Codecs.Primitives;

internal static class StreamSpanExtensions
{
    public static int Read(this Stream stream, Span<byte> destination)
    {
        using PooledArray<byte> copy = new(Math.Min(destination.Length, 64 << 10));
        int count = stream.Read(copy.Array, 0, copy.Span.Length);
        copy.Span[..count].CopyTo(destination);
        return count;
    }

    public static void Write(this Stream stream, ReadOnlySpan<byte> source)
    {
        using PooledArray<byte> copy = new(source.Length);
        source.CopyTo(copy.Span);
        stream.Write(copy.Array, 0, source.Length);
    }
}
#endif
