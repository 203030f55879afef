using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.BlockSort;

/// <summary>
/// The order in which bytes sort. The transform gains from similar contexts being neighbours, so the marks that end a word
/// stand together, and so do the vowels and the consonants that sound alike. All other bytes keep their order, before these.
/// </summary>
internal static class Collation
{
    private static readonly byte[] Bytes = ListBytes();
    private static readonly byte[] Ranks = Invert(Bytes);

    private static ReadOnlySpan<byte> Grouped => "?!.:;,\r\n\t AEIOUYBPDTGKCQFVSZXJHLRMNWaeiouybpdtgkcqfvszxjhlrmnw"u8;

    public static void ToRanks(ReadOnlySpan<byte> bytes, Span<byte> ranks) => Translate(bytes, ranks, Ranks);

    public static void ToBytes(Span<byte> ranks) => Translate(ranks, ranks, Bytes);

    [MethodImpl(Hot.Loop)]
    private static void Translate(ReadOnlySpan<byte> source, Span<byte> destination, byte[] table)
    {
        for (int index = 0; index < source.Length; index++)
        {
            destination[index] = table[source[index]];
        }
    }

    private static byte[] ListBytes()
    {
        byte[] bytes = new byte[256];
        for (int value = 0, rank = 0; value < bytes.Length; value++)
        {
            if (Grouped.IndexOf((byte)value) < 0)
            {
                bytes[rank++] = (byte)value;
            }
        }

        Grouped.CopyTo(bytes.AsSpan(bytes.Length - Grouped.Length));
        return bytes;
    }

    private static byte[] Invert(byte[] permutation)
    {
        byte[] inverse = new byte[permutation.Length];
        for (int index = 0; index < permutation.Length; index++)
        {
            inverse[permutation[index]] = (byte)index;
        }

        return inverse;
    }
}
