namespace TextCompression.Fuzz;

/// <summary>Runs a decoder between guard pages.</summary>
internal static class GuardedDecoder
{
    private static readonly GuardedMemory Source = new(), Destination = new();

    public delegate void Decoder(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings);

    /// <summary>
    /// Decodes on the tuned and on the portable path, with different bytes in the destination, so that one left unwritten shows.
    /// </summary>
    /// <returns>The bytes that both gave, or null where both found the data damaged.</returns>
    public static byte[]? Expand(Decoder decoder, ReadOnlySpan<byte> packed, int length)
    {
        byte[]? tuned = ExpandOnce(decoder, packed, length, portable: false);
        byte[]? portable = ExpandOnce(decoder, packed, length, portable: true);
        return tuned is null == portable is null && tuned.AsSpan().SequenceEqual(portable)
            ? tuned
            : throw new InvalidOperationException("Decoding the same bytes twice gave different results.");
    }

    private static byte[]? ExpandOnce(Decoder decoder, ReadOnlySpan<byte> packed, int length, bool portable)
    {
        // Most overruns go forwards, so most inputs meet the guard at their end.
        bool atEnd = (packed.Length + length + (portable ? 1 : 0)) % 4 != 0;
        Span<byte> source = Source.Take(packed.Length, atEnd), destination = Destination.Take(length, atEnd);
        packed.CopyTo(source);
        destination.Fill(portable ? (byte)0x55 : (byte)0xAA);
        try
        {
            decoder(source, destination, new() { Portable = portable });
            return destination.ToArray();
        }
        catch (CompressionException failure) when (failure.Error == CompressionError.CorruptData)
        {
            return null;
        }
    }
}
