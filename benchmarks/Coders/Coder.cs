namespace TextCompression.Benchmarks.Coders;

/// <summary>Ours or a peer, set up on one input. Each direction can be run over and over, and reuses its buffers.</summary>
internal abstract class Coder(string name, byte[] original)
{
    public string Name => name;

    public byte[] Original => original;

    protected abstract long PackedLength { get; }

    protected byte[] Expanded { get; } = new byte[original.Length];

    public static void CheckSame(ReadOnlySpan<byte> original, ReadOnlySpan<byte> expanded)
    {
        if (!original.SequenceEqual(expanded))
        {
            throw new InvalidDataException("The round trip did not give the input back.");
        }
    }

    /// <summary>Races coders in both directions, and checks what they did.</summary>
    public static (double[] Compress, double[] Expand) Race(Session session, params Coder[] coders)
    {
        double[] compress = session.Race(Array.ConvertAll<Coder, Action>(coders, coder => coder.Compress));
        double[] expand = session.Race(Array.ConvertAll<Coder, Action>(coders, coder => coder.Expand));
        Array.ForEach(coders, coder => CheckSame(coder.Original, coder.Expanded));
        return (compress, expand);
    }

    public abstract void Compress();

    public abstract void Expand();

    /// <summary>The share that is left, after a round trip of its own.</summary>
    public double Ratio() => (double)CheckedSize() / original.Length;

    /// <summary>The compressed length, after a round trip of its own.</summary>
    public long CheckedSize()
    {
        Array.Clear(Expanded);
        Compress();
        Expand();
        CheckSame(original, Expanded);
        return PackedLength;
    }
}
