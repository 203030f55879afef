using TextCompression.Codecs.Methods.Classic.LempelZiv.Window;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

/// <summary>Adds the checks of a sliding window.</summary>
public abstract class WindowMethodTests(int percentOverGzip) : TracedMethodTests
{
    private protected override IEnumerable<MethodSettings> Variants =>
    [
        With((WindowMethod.WindowBits, 5), (FixedFieldMethod.LengthBits, 1)) with { Level = CompressionLevel.Fastest },
        With((WindowMethod.WindowBits, 20), (FixedFieldMethod.LengthBits, 16)) with { Level = CompressionLevel.SmallestSize },
    ];

    [Theory]
    [InlineData("alice29", 54_423)]
    [InlineData("asyoulik", 48_938)]
    [InlineData("lcet10", 144_874)]
    [InlineData("plrabn12", 195_195)]
    public void The_Canterbury_texts_come_near_gzip(string name, int gzipBytes) =>
        Assert.InRange(Method.Pack(Corpus.Read($"prose/{name}.txt")).Length, 1, gzipBytes * (100 + percentOverGzip) / 100);

    [Theory]
    [InlineData(1024, true)]
    [InlineData(1025, false)]
    public void A_match_reaches_exactly_as_far_as_the_window(int period, bool found)
    {
        byte[] original = [.. Samples.Random(period, 1), .. Samples.Random(period, 1)];
        List<CodedToken> tokens = Method.Inspect(original, With((WindowMethod.WindowBits, 10)).Options).Tokens;
        Assert.Equal(found, tokens.Exists(token => token.Length > 8));
    }

    [Fact]
    public void A_higher_level_is_smaller()
    {
        byte[] original = Samples.Prose(40_000, 1);
        int Size(CompressionLevel level) => Method.Pack(original, new() { Level = level }).Length;
        Assert.InRange(
            Size(CompressionLevel.Optimal), Size(CompressionLevel.SmallestSize) + 1, Size(CompressionLevel.Fastest) - 1);
    }

    [Fact]
    public void A_match_past_the_block_is_corrupt() =>
        AssertCorrupt(Method.Pack(Samples.Repeat("abc", 18)), 10, "passes the end");
}
