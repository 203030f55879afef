using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Methods.Classic.Statistical;

/// <summary>Gives each byte a share of an interval in proportion to its count, so a byte can cost a fraction of a bit.</summary>
internal sealed class Arithmetic() : Method(
    14, "Arithmetic", MethodFamily.Statistical, "An order-0 range coder, which comes closer to the entropy than any prefix code.")
{
    public override bool HasCodeTable => true;

    public override bool HasTrace => true;

    public override void Compress(ReadOnlySpan<byte> source, ByteBuffer destination, MethodSettings settings)
    {
        if (source.IsEmpty)
        {
            settings.Inspection?.PayloadBits = 0;
            return;
        }

        int[] counts = Histogram.Count(source);
        WriteCounts(counts, destination);
        Shares shares = Shares.Of(counts, source.Length);
        int payloadStart = destination.Length;
        Encode(source, shares, destination);
        if (settings.Inspection is { } inspection)
        {
            inspection.PayloadBits = 8L * (destination.Length - payloadStart);
            Describe(source, counts, shares, inspection);
        }
    }

    public override void Expand(ReadOnlySpan<byte> source, Span<byte> destination, MethodSettings settings)
    {
        if (!destination.IsEmpty)
        {
            ByteReader reader = new(source);
            Shares shares = Shares.Of(ReadCounts(ref reader, destination.Length), destination.Length);
            Decode(reader.Rest, shares, destination);
        }
    }

    /// <summary>Writes the counts up to the last that is not zero. A zero is followed by how many more zeros there are.</summary>
    private static void WriteCounts(int[] counts, ByteBuffer destination)
    {
        for (int value = 0, next; (next = Array.FindIndex(counts, value, count => count > 0)) >= 0; value = next + 1)
        {
            if (next > value)
            {
                destination.Write([0, (byte)(next - value - 1)]);
            }

            destination.WriteVarint(counts[next]);
        }
    }

    private static int[] ReadCounts(ref ByteReader reader, int length)
    {
        int[] counts = new int[256];
        for (int value = 0; length > 0;)
        {
            if (value >= counts.Length)
            {
                throw Failure.Corrupt("the counts do not add up to the block's length");
            }

            int count = counts[value++] = reader.ReadCount(length);
            value += count == 0 ? reader.ReadByte() : 0;
            length -= count;
        }

        return counts;
    }

    [MethodImpl(Hot.Loop)]
    private static void Encode(ReadOnlySpan<byte> source, Shares shares, ByteBuffer destination)
    {
        RangeEncoder encoder = new(destination);
        (uint[] starts, int bits) = shares;
        foreach (byte value in source)
        {
            encoder.EncodeBinary(starts[value], starts[value + 1] - starts[value], bits);
        }

        encoder.Finish();
    }

    [MethodImpl(Hot.Loop)]
    private static void Decode(ReadOnlySpan<byte> source, Shares shares, Span<byte> destination)
    {
        (uint[] starts, int bits) = shares;
        using PooledArray<byte> memory = new(1 << bits);
        Span<byte> owners = memory.Span;
        for (int value = 0; value < 256; value++)
        {
            owners[(int)starts[value]..(int)starts[value + 1]].Fill((byte)value);
        }

        RangeDecoder decoder = new(source);
        foreach (ref byte target in destination)
        {
            byte value = target = owners[(int)decoder.LocateBinary(bits)];
            decoder.Accept(starts[value], starts[value + 1] - starts[value]);
        }

        decoder.Finish();
    }

    private static void Describe(ReadOnlySpan<byte> source, int[] counts, Shares shares, Inspection inspection)
    {
        string[] intervals = [.. counts.Select((count, value) => count > 0 ? shares.Show(value) : "")];
        inspection.Table?.AddRange(counts
            .Select((count, value) => new CodeEntry([(byte)value], count, null, intervals[value]))
            .Where(entry => entry.Count > 0));
        for (int offset = 0; inspection.Trace is { } trace && offset < source.Length; offset++)
        {
            trace(new(offset, 1, intervals[source[offset]], null));
        }
    }

    /// <summary>Where each byte's share of 2^<paramref name="Bits"/> starts, and then that total.</summary>
    private readonly record struct Shares(uint[] Starts, int Bits)
    {
        /// <summary>Scales the running sum of the counts. Where a share could round to nothing, each gets a unit first.</summary>
        public static Shares Of(int[] counts, int length)
        {
            int bits = Math.Min(RangeEncoder.MaxTotalBits, BitOperations.Log2((uint)length) + 6);
            int floor = length > 1 << bits ? 1 : 0;
            long scale = (1 << bits) - (floor * counts.Count(count => count > 0)), sum = 0, floors = 0;
            uint[] starts = new uint[counts.Length + 1];
            for (int value = 0; value < counts.Length; value++)
            {
                sum += counts[value];
                floors += counts[value] > 0 ? floor : 0;
                starts[value + 1] = (uint)(floors + (sum * scale / length));
            }

            return new(starts, bits);
        }

        public string Show(int value) => $"[{Fraction(Starts[value])}, {Fraction(Starts[value + 1])})";

        private string Fraction(uint point) => ((double)point / (1 << Bits)).ToString("0.#####", CultureInfo.InvariantCulture);
    }
}
