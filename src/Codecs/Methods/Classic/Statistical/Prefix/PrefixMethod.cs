namespace TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

/// <summary>
/// A method that counts the bytes, stores a table, and gives each byte the prefix code that follows from that table.
/// </summary>
internal abstract class PrefixMethod(int id, string name, string description)
    : Method(id, name, MethodFamily.Statistical, description)
{
    public sealed override bool HasCodeTable => true;

    public sealed override bool HasTrace => true;

    public sealed override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        if (source.IsEmpty)
        {
            settings.Inspection?.PayloadBits = 0;
            return;
        }

        // The encoder takes its code from the stored table, just as the decoder will, so the two cannot disagree.
        int start = destination.Length;
        WriteTable(Census.OfBlock(source), destination, settings);
        ByteReader table = new(destination.Span[start..]);
        ReadTable(ref table).Compress(source, destination, settings);
    }

    public sealed override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        ByteReader reader = new(source);
        if (!destination.IsEmpty || !source.IsEmpty)
        {
            ReadTable(ref reader).Expand(reader.Rest, destination, settings);
        }
    }

    /// <summary>Appends a table that gives a code to every byte value with a weight.</summary>
    public abstract void WriteTable(Census census, ByteBuffer destination, MethodSettings settings);

    /// <summary>Reads an untrusted table.</summary>
    public abstract ByteCode ReadTable(ref ByteReader reader);
}
