using TextCompression.Codecs.Methods.Classic.LempelZiv;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Window;
using TextCompression.Codecs.Methods.Classic.Statistical.Prefix;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class LzhTests() : WindowMethodTests(percentOverGzip: 10)
{
    private protected override Method Method { get; } = new Lzh();

    private protected override IEnumerable<MethodSettings> Variants =>
    [
        With((WindowMethod.WindowBits, 5)) with { Level = CompressionLevel.Fastest },
        With((WindowMethod.WindowBits, 20)) with { Level = CompressionLevel.SmallestSize },
    ];

    [Fact]
    public void The_table_has_literals_and_ranges_of_lengths_and_distances()
    {
        const string Text = "abababababababc";
        Assert.Equal("a b (2,12) c", Trace(Text));
        Assert.Equal(
            ["a 00", "b 01", "c 10", "Length 12 to 13 11", "Distance 2 0"],
            Inspect(Text).Inspection.Table.Select(row => $"{row.Label ?? Notation.Printable(row.Bytes)} {row.Code}"));
        Assert.Equal("11" + "0" + "0", Inspect(Text).Tokens[2].Code);
    }

    [Theory]
    [InlineData(16_383, 1)]
    [InlineData(16_384, 1)]
    [InlineData(16_385, 2)]
    public void Each_section_of_tokens_has_its_own_codes(int literals, int sections)
    {
        byte[] original = Samples.Random(literals, 1);
        Method.AssertRoundTrip(original);
        Assert.Equal(sections, Method.Inspect(original).Inspection.Table.DistinctBy(row => row.Group).Count());
    }

    [Fact]
    public void The_longest_match_comes_back_from_the_furthest_distance()
    {
        byte[] start = Samples.Random(5000, 1);
        byte[] original = [.. start, .. new byte[(1 << 20) - start.Length], .. start];
        MethodSettings settings = With((WindowMethod.WindowBits, 20));
        Method.AssertRoundTrip(original, settings);
        Assert.Contains(Method.Inspect(original, settings.Options).Tokens, token => token.Token == "(1048576,4099)");
    }

    [Fact]
    public void The_buckets_tile_the_numbers()
    {
        int next = 0;
        foreach (Bucket bucket in Enumerable.Range(0, Bucket.CountFor(20)).Select(Bucket.OfSymbol))
        {
            Assert.Equal((next, bucket, bucket), (bucket.First, Bucket.Holding(bucket.First), Bucket.Holding(bucket.Last)));
            next = bucket.Last + 1;
        }

        Assert.Equal(1 << 20, next);
    }

    [Fact]
    public void An_overfull_code_is_corrupt() => AssertCorrupt(Section(heads: [97, 98, 99], distances: []), 1, "overfull");

    [Fact]
    public void A_match_with_no_code_for_its_distance_is_corrupt() =>
        AssertCorrupt(Section(heads: [256], distances: []), 4, "no symbol");

    [Fact]
    public void A_match_before_the_start_is_corrupt() =>
        AssertCorrupt(Section(heads: [256], distances: [0]), 4, "before its block");

    /// <summary>Tables that give these symbols one bit each, and then zeros.</summary>
    private static byte[] Section(int[] heads, int[] distances)
    {
        using ByteBuffer packed = new();
        BitWriter writer = new(packed);
        foreach ((int[] used, int symbols) in new[] { (heads, 300), (distances, 76) })
        {
            byte[] lengths = [.. Enumerable.Range(0, symbols).Select(symbol => (byte)(used.Contains(symbol) ? 1 : 0))];
            LengthList.Write(lengths, ref writer);
        }

        writer.Write(0, 2);
        writer.Finish();
        return packed.ToArray();
    }
}
