namespace TextCompression.Codecs.Lines.Following;

/// <summary>The bytes before a place in a file. While they are still there, the file is taken to have only grown.</summary>
internal sealed class Landmark
{
    /// <summary>Several lines of a plain log, or the checksum that ends a compressed part.</summary>
    private const int Bytes = 4096;

    private readonly byte[] _before;

    public Landmark(Stream file, long position) => (Position, _before) = (position, Read(file, position));

    public long Position { get; }

    public bool IsIn(Stream file) => file.Length >= Position && Read(file, Position).AsSpan().SequenceEqual(_before);

    private static byte[] Read(Stream file, long end)
    {
        using SourceSlice slice = new(file, Math.Max(0, end - Bytes), end);
        return slice.Source.Peek(Bytes).AsSpan().ToArray();
    }
}
