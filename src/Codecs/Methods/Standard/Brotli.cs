namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Brotli (RFC 7932) on one block.</summary>
internal sealed class Brotli()
    : Method(5, "Brotli", MethodFamily.Standard, "The web's format, strong on short English text. Alone it writes a .br.")
{
    public override int BlockSize => 4 << 20;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        using BrotliCompressor compressor = new(destination, settings, source.Length);
        compressor.Write(source, isLast: true);
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        using BrotliDecompressor decompressor = new();
        Span<byte> excess = stackalloc byte[1];
        for (bool hasEnded = false; !hasEnded;)
        {
            hasEnded = decompressor.Step(source, destination.IsEmpty ? excess : destination, out int consumed, out int written);
            bool fits = hasEnded
                ? consumed == source.Length && written == destination.Length
                : consumed + written > 0 && written <= destination.Length;
            if (!fits)
            {
                throw Failure.Corrupt("Brotli data does not have the length of its block");
            }

            source = source[consumed..];
            destination = destination[written..];
        }
    }
}
