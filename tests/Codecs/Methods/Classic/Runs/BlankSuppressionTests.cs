using TextCompression.Codecs.Methods.Classic.Runs;

namespace TextCompression.Tests.Methods.Classic.Runs;

public sealed class BlankSuppressionTests : TracedMethodTests
{
    private static readonly MethodSettings Edges = With((BlankSuppression.Scope, "Edges"));

    private protected override Method Method { get; } = new BlankSuppression();

    private protected override IEnumerable<MethodSettings> Variants => [Edges];

    [Fact]
    public void The_example_has_three_segments() =>
        Assert.Equal("5/15 0/4 5/11", Trace("     THIS IS AN EXAMPLE.     ANOTHER ONE"));

    [Fact]
    public void A_long_run_is_split() => Assert.Equal("0/1 15/0 15/0 1/1", Trace($"a{new string(' ', 31)}b"));

    [Fact]
    public void Edges_leaves_inner_blanks_in_the_text() => Assert.Equal("2/5 4/2 3/1 2/0", Trace("  a   b    \r\n   c  ", Edges));

    [Fact]
    public void A_segment_past_the_block_is_corrupt() => AssertCorrupt([0x51, 65], 5, "passes the end");
}
