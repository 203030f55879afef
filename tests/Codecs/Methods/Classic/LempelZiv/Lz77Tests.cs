using TextCompression.Codecs.Methods.Classic.LempelZiv;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class Lz77Tests() : WindowMethodTests(percentOverGzip: 60)
{
    private protected override Method Method { get; } = new Lz77();

    [Fact]
    public void Every_token_is_a_triple() => Assert.Equal("(0,0,a) (1,1,c) (3,4,b) (3,3,a) (0,0,a)", Trace("aacaacabcabaa"));

    [Fact]
    public void A_match_before_the_start_is_corrupt() => AssertCorrupt([0xB3, 0x16, 0x10], 2, "before its block");
}
