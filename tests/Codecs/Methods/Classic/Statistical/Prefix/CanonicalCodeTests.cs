using CsCheck;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Tests.Methods.Classic.Statistical.Prefix;

public class CanonicalCodeTests
{
    private static readonly Gen<int[]> Counts = Gen.OneOf(
        Gen.Int[0, 3].Array[0, 40],
        Gen.Int[0, 24].Select(bits => (1 << bits) >> 3).Array[1, 300],
        Gen.Int[1, 5000].Select(rank => 5000 / rank).Array[5000, 9000]);

    [Fact]
    public void Lengths_cost_what_merging_the_two_rarest_does() => Counts.ForAll(counts =>
    {
        PriorityQueue<long, long> queue = new(counts.Where(count => count > 0).Select(count => ((long)count, (long)count)));
        long cost = queue.Count == 1 ? queue.Peek() : 0;
        while (queue.Count > 1)
        {
            long merged = queue.Dequeue() + queue.Dequeue();
            queue.Enqueue(merged, merged);
            cost += merged;
        }

        Assert.Equal(cost, Cost(counts, HuffmanLengths.Of(counts)));
    });

    [Fact]
    public void Limited_lengths_are_the_best_within_the_limit() =>
        Gen.Int[0, 12].Select(bits => 1 << bits).Array[2, 8].ForAll(counts =>
        {
            foreach (int limit in (int[])[3, 4])
            {
                byte[] lengths = HuffmanLengths.Of(counts, limit);
                Assert.InRange(lengths.Max(), 1, limit);
                Assert.Equal(1 << limit, lengths.Sum(length => 1 << (limit - length)));
                Assert.Equal(Cheapest(counts, 1 << limit, limit), Cost(counts, lengths));
            }
        });

    [Fact]
    public void Lengths_and_symbols_come_back() => Counts.ForAll(counts =>
    {
        byte[] lengths = HuffmanLengths.Of(counts);
        ulong[] codes = CanonicalCode.Assign(lengths);
        int[] symbols = [.. Enumerable.Range(0, counts.Length).Where(symbol => counts[symbol] > 0)];
        using ByteBuffer buffer = new();
        BitWriter writer = new(buffer);
        LengthList.Write(lengths, ref writer);
        foreach (int symbol in symbols)
        {
            writer.Write(codes[symbol], lengths[symbol]);
        }

        writer.Finish();
        BitReader reader = new(buffer.Span);
        Assert.Equal(lengths, LengthList.Read(ref reader, lengths.Length));
        CanonicalDecoder decoder = new(lengths);
        foreach (int symbol in symbols)
        {
            Assert.Equal(symbol, decoder.Read(ref reader));
        }

        reader.Finish();
    });

    [Fact]
    public void Any_bytes_are_lengths_or_damage() => Gen.Byte.Array[0, 60].ForAll(
        bytes =>
        {
            Exception failure = Record.Exception(() =>
            {
                BitReader reader = new(bytes);
                new CanonicalDecoder(LengthList.Read(ref reader, 20)).Read(ref reader);
            });
            Assert.True(failure is null or CompressionException { Error: CompressionError.CorruptData });
        },
        cases: 1000);

    [Fact]
    public void An_overfull_code_and_a_gap_are_damage()
    {
        Assert.Throws<CompressionException>(() => new CanonicalDecoder([1, 2, 2, 30]));
        Assert.Throws<CompressionException>(() => new CanonicalDecoder([1, 30]).Decode(ulong.MaxValue, out _));
        Assert.Throws<CompressionException>(() => new CanonicalDecoder([0, 0]).Decode(0, out _));
    }

    private static long Cost(int[] counts, byte[] lengths) => counts.Zip(lengths, (count, length) => (long)count * length).Sum();

    private static long Cheapest(int[] counts, int room, int limit) => room < 0 ? int.MaxValue : counts.Length == 0 ? 0
        : Enumerable.Range(1, limit).Min(bits => (counts[0] * bits) + Cheapest(counts[1..], room - (1 << (limit - bits)), limit));
}
