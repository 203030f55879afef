using System.IO.Compression;

namespace TextCompression.Codecs.Methods.Standard;

/// <summary>Deflate (RFC 1951) on one block, in one of its three envelopes.</summary>
internal abstract class DeflateMethod(int id, string name, string description)
    : Method(id, name, MethodFamily.Standard, description)
{
    /// <summary>What DeflateStream throws for bad data differs among .NET, Mono and the .NET Framework's older decoder.</summary>
    public static bool IsDataFailure(Exception failure) =>
        failure is InvalidDataException or IOException or IndexOutOfRangeException;

    public static CompressionException Undecodable(Exception cause) => Failure.Corrupt("its deflate data does not decode", cause);

    public abstract DeflateEnvelope CreateEnvelope();

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        DeflateEnvelope envelope = CreateEnvelope();
        destination.Write(envelope.Header);
        Deflater.CompressPart([], source, destination, isLast: true, settings);
        envelope.Add(source);
        destination.Write(envelope.Trailer());
    }

    public override unsafe void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        DeflateEnvelope envelope = CreateEnvelope();
        int length = source.Length - envelope.Header.Length - envelope.TrailerBytes;
        if (length <= 0 || !source.StartsWith(envelope.Header))
        {
            throw Failure.Corrupt($"a block does not start as {Name} does");
        }

        fixed (byte* start = source[envelope.Header.Length..])
        {
            using DeflateStream inflater = new(new UnmanagedMemoryStream(start, length), CompressionMode.Decompress);
            Fill(inflater, destination);
        }

        envelope.Add(destination);
        if (!source.EndsWith(envelope.Trailer()))
        {
            throw Failure.Corrupt($"a {Name} block fails its checksum");
        }
    }

    private static void Fill(DeflateStream inflater, Span<byte> destination)
    {
        try
        {
            for (int count; !destination.IsEmpty && (count = inflater.Read(destination)) > 0;)
            {
                destination = destination[count..];
            }

            if (!destination.IsEmpty || inflater.ReadByte() >= 0)
            {
                throw Failure.Corrupt("deflate data does not have the length of its block");
            }
        }
        catch (Exception failure) when (IsDataFailure(failure))
        {
            throw Undecodable(failure);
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
