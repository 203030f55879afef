namespace TextCompression.Codecs.Formats.Tcz;

/// <summary>
/// Our own container, which docs/format.md specifies. Every block and end mark starts with the signature and its own version.
/// </summary>
internal sealed class TczFormat() : WritableFormat(FormatName, ".tcz")
{
    public const string FormatName = "Tcz";

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'T', (byte)'C', (byte)'Z'];

    public override bool CanJoin => true;

    public static void WriteStart(int version, ByteBuffer destination)
    {
        destination.Write(Signature);
        destination.Write((byte)version);
    }

    /// <summary>Reads the signature, and returns the version.</summary>
    public static int ReadStart(ref ByteReader reader)
    {
        foreach (byte expected in Signature)
        {
            if (reader.ReadByte() != expected)
            {
                throw Failure.Corrupt("other bytes stand where a block should start");
            }
        }

        return reader.ReadByte() switch
        {
            < FormatVersions.First => throw Failure.Corrupt("a block has the version 0"),
            > FormatVersions.Latest and byte later => throw Failure.LaterVersion(".tcz", later),
            byte version => version,
        };
    }

    public static void SkipToSignature(SourceBuffer source)
    {
        ReadOnlySpan<byte> signature = Signature;
        for (ReadOnlySpan<byte> ahead; !(ahead = source.Peek(signature.Length)).IsEmpty && !ahead.StartsWith(signature);)
        {
            int found = ahead.IndexOf(signature);
            source.Skip(found >= 0 ? found : Math.Max(1, ahead.Length - signature.Length + 1));
        }
    }

    public override bool HasSignature(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public override FormatReader CreateReader(SourceBuffer source, ReaderSettings settings) =>
        new TczReader(new(source, []), settings);

    public override FormatWriter CreateWriter(Stream destination, WriterSettings settings) =>
        new TczWriter(destination, settings);
}
