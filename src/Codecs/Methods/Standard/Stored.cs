namespace TextCompression.Codecs.Methods.Standard;

/// <summary>What Auto falls back on for data that nothing shrinks.</summary>
internal sealed class Stored() : Method(1, "Stored", MethodFamily.Standard, "Keeps the bytes as they are.")
{
    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings) =>
        destination.Write(source);

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (source.Length != destination.Length)
        {
            throw Failure.Corrupt("a stored block has two different lengths");
        }

        source.CopyTo(destination);
    }
}
