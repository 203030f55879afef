namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Deflate (RFC 1951) on one block, in one of its three envelopes.</summary>
internal abstract class DeflateMethod(int id, string name, string description)
    : Method(id, name, MethodFamily.Standard, description)
{
    public abstract DeflateEnvelope CreateEnvelope();

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        DeflateEnvelope envelope = CreateEnvelope();
        destination.Write(envelope.Header);
        Deflater.CompressPart([], source, destination, isLast: true, settings);
        envelope.Add(source);
        destination.Write(envelope.Trailer());
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        DeflateEnvelope envelope = CreateEnvelope();
        int length = source.Length - envelope.Header.Length - envelope.TrailerBytes;
        if (length <= 0 || !source.StartsWith(envelope.Header))
        {
            throw Failure.Corrupt($"a block does not start as {Name} does");
        }

        Fill(source.Slice(envelope.Header.Length, length), destination);
        envelope.Add(destination);
        if (!source.EndsWith(envelope.Trailer()))
        {
            throw Failure.Corrupt($"a {Name} block fails its checksum");
        }
    }

    private static void Fill(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        using Inflater inflater = new();
        bool hasMore = false;
        try
        {
            while (!inflater.HasEnded && !hasMore)
            {
                int written = inflater.Step(source, destination.IsEmpty ? new byte[1] : destination, out int consumed);
                hasMore = written > destination.Length;
                source = source[consumed..];
                destination = hasMore ? [] : destination[written..];
            }
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.TruncatedData)
        {
            throw Failure.Corrupt("deflate data runs past the end of its block", failure);
        }

        if (hasMore || !destination.IsEmpty || !source.IsEmpty)
        {
            throw Failure.Corrupt("deflate data does not have the length of its block");
        }
    }
}

internal sealed class Deflate()
    : DeflateMethod(2, "Deflate", "Raw deflate, with no header or checksum. Alone it writes a .deflate.")
{
    public override DeflateEnvelope CreateEnvelope() => new();
}

internal sealed class GZip() : DeflateMethod(3, "GZip", "Deflate with a CRC, which every system reads. Alone it writes a .gz.")
{
    public override DeflateEnvelope CreateEnvelope() => new GZipEnvelope();
}

internal sealed class ZLib() : DeflateMethod(4, "ZLib", "Deflate with a short header and checksum. Alone it writes a .zz.")
{
    public override DeflateEnvelope CreateEnvelope() => new ZLibEnvelope();
}
