using TextCompression.Codecs.Methods.Classic.Runs;

namespace TextCompression.Tests.Methods.Classic.Runs;

public sealed class RunLengthTests : TracedMethodTests
{
    private protected override Method Method { get; } = new RunLength();

    [Fact]
    public void The_example_takes_32_bits()
    {
        Assert.Equal(32, Inspect("wwwwwwwwwtttt").Inspection.PayloadBits);
        Assert.Equal("9×w 4×t", Trace("wwwwwwwwwtttt"));
    }

    [Fact]
    public void A_long_run_is_split() => Assert.Equal("255×a 1×a", Trace(new string('a', 256)));

    [Theory]
    [InlineData("alice29", 2_318_816)]
    [InlineData("asyoulik", 1_944_528)]
    [InlineData("lcet10", 6_436_976)]
    [InlineData("plrabn12", 7_556_944)]
    public void The_Canterbury_texts_take_the_known_bits(string name, long bits) =>
        Assert.Equal(bits, PayloadBits(Corpus.Read($"prose/{name}.txt")));

    [Fact]
    public void A_run_past_the_block_is_corrupt() => AssertCorrupt([5, 65], 4, "passes the end");
}
