namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>Stores a sorted list of strings, each as the length that it shares with the one before and the rest.</summary>
internal static class FrontCoding
{
    /// <summary>The longest string.</summary>
    public const int MaxLength = 255;

    /// <summary>The most bytes that the two lengths of a string take.</summary>
    public const int MaxOverhead = 3;

    /// <summary>A length of this much or more goes on in a byte of its own.</summary>
    private const int FullNibble = 15;

    public static int Compare(byte[] left, byte[] right) => left.AsSpan().SequenceCompareTo(right);

    public static void Write(ReadOnlySpan<byte[]> strings, ByteBuffer destination)
    {
        byte[] previous = [];
        foreach (byte[] current in strings)
        {
            int shared = SharedLength(previous, current);
            int rest = current.Length - shared;
            destination.Write((byte)((Math.Min(shared, FullNibble) << 4) | Math.Min(rest, FullNibble)));
            WriteExcess(shared, destination);
            WriteExcess(rest, destination);
            destination.Write(current.AsSpan(shared));
            previous = current;
        }
    }

    /// <summary>Fills <paramref name="strings"/> with strings that are not empty and in strictly rising order.</summary>
    public static void Read(ref ByteReader reader, Span<byte[]> strings)
    {
        byte[] previous = [];
        foreach (ref byte[] current in strings)
        {
            int lengths = reader.ReadByte();
            int shared = ReadLength(ref reader, lengths >> 4);
            int rest = ReadLength(ref reader, lengths & FullNibble);
            if (shared > previous.Length || shared + rest > MaxLength)
            {
                throw Failure.Corrupt("a dictionary entry has an impossible length");
            }

            current = new byte[shared + rest];
            previous.AsSpan(0, shared).CopyTo(current);
            reader.ReadBytes(rest).CopyTo(current.AsSpan(shared));
            previous = Compare(previous, current) < 0 ? current : throw Failure.Corrupt("a dictionary is out of order");
        }
    }

    private static int SharedLength(byte[] left, byte[] right)
    {
        int length = 0;
        while (length < left.Length && length < right.Length && left[length] == right[length])
        {
            length++;
        }

        return length;
    }

    private static void WriteExcess(int length, ByteBuffer destination)
    {
        if (length >= FullNibble)
        {
            destination.Write((byte)(length - FullNibble));
        }
    }

    private static int ReadLength(ref ByteReader reader, int nibble) => nibble < FullNibble ? nibble : nibble + reader.ReadByte();
}
