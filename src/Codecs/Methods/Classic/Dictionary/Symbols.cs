using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Dictionary;

/// <summary>How every dictionary numbers what it can code: the byte values first, and then its own entries.</summary>
internal static class Symbols
{
    public const int FirstEntry = 256;

    /// <summary>The most bytes in all entries together.</summary>
    public const int MaxTextBytes = 2 << 20;

    /// <summary>The text of each symbol: the byte values, and then room for the entries.</summary>
    public static byte[][] WithRoomFor(int entries)
    {
        byte[][] symbols = new byte[FirstEntry + entries][];
        for (int value = 0; value < FirstEntry; value++)
        {
            symbols[value] = [(byte)value];
        }

        return symbols;
    }

    public static byte[][] Of(List<byte[]> entries)
    {
        byte[][] symbols = WithRoomFor(entries.Count);
        entries.CopyTo(symbols, FirstEntry);
        return symbols;
    }

    public static int TotalLength(byte[][] symbols)
    {
        int total = 0;
        foreach (byte[] symbol in symbols)
        {
            total += symbol.Length;
        }

        return total;
    }

    /// <summary>A byte as it is, and an entry as Paul writes it: %1 is the first.</summary>
    public static string Token(byte[][] texts, int symbol) =>
        symbol < FirstEntry ? Notation.Printable(texts[symbol]) : $"%{symbol - FirstEntry + 1}";

    /// <summary>The first <paramref name="count"/> symbols: the bytes, and then the entries sorted by text.</summary>
    [MethodImpl(Hot.Loop)]
    public static int[] SortedOrder(byte[][] texts, int count)
    {
        // Sorting numbers is much quicker, so texts are compared only among those that start with the same six bytes.
        long[] keys = new long[count];
        for (int symbol = 0; symbol < count; symbol++)
        {
            keys[symbol] = (symbol < FirstEntry ? 0 : Head(texts[symbol]) << 16) + symbol + long.MinValue;
        }

        Array.Sort(keys);
        int[] order = Array.ConvertAll(keys, key => (int)(ushort)key);
        Comparer<int> byText = Comparer<int>.Create((left, right) => FrontCoding.Compare(texts[left], texts[right]));
        for (int start = FirstEntry, end = start + 1; start < count; end++)
        {
            if (end == count || keys[end] >> 16 != keys[start] >> 16)
            {
                Array.Sort(order, start, end - start, byText);
                start = end;
            }
        }

        return order;
    }

    public static int[] Count(ReadOnlySpan<ushort> tokens, int symbols)
    {
        int[] counts = new int[symbols];
        AddCounts(tokens, counts);
        return counts;
    }

    [MethodImpl(Hot.Loop)]
    public static void AddCounts(ReadOnlySpan<ushort> tokens, int[] counts)
    {
        foreach (ushort token in tokens)
        {
            counts[token]++;
        }
    }

    /// <summary>Ends a trained model with how often its sample used each symbol.</summary>
    public static void WriteCounts(int[] counts, ByteBuffer destination)
    {
        foreach (int count in counts)
        {
            destination.WriteVarint(count);
        }
    }

    public static int[] ReadCounts(ByteReader reader, int symbols)
    {
        int[] counts = new int[symbols];
        foreach (ref int count in counts.AsSpan())
        {
            count = reader.ReadCount(int.MaxValue);
        }

        return reader.Rest.IsEmpty ? counts : throw Failure.Corrupt("a table goes on past its end");
    }

    /// <summary>The first six bytes as a number, with zeros for those that are missing.</summary>
    [MethodImpl(Hot.Inline)]
    private static long Head(byte[] text)
    {
        long head = 0;
        for (int index = 0; index < 6; index++)
        {
            head = (head << 8) + (index < text.Length ? text[index] : 0);
        }

        return head;
    }
}
