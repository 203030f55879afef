namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// Our own container, which docs/format.md specifies. Every block and end mark starts with the same five bytes.
/// </summary>
internal sealed class TczFormat() : WritableFormat(FormatName, ".tcz")
{
    public const string FormatName = "Tcz";

    private const byte Version = 1;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'T', (byte)'C', (byte)'Z'];

    public override bool CanJoin => true;

    public static void WriteStart(ByteBuffer destination)
    {
        destination.Write(Signature);
        destination.Write(Version);
    }

    public static void ReadStart(ref ByteReader reader)
    {
        foreach (byte expected in Signature)
        {
            if (reader.ReadByte() != expected)
            {
                throw Failure.Corrupt("other bytes stand where a block should start");
            }
        }

        byte version = reader.ReadByte();
        if (version != Version)
        {
            throw version == 0 ? Failure.Corrupt("a block has the version 0") : Failure.LaterVersion(".tcz", version);
        }
    }

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new TczReader(new(source, []), settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new TczWriter(destination, settings);
}
