using TextCompression.Codecs.Methods.Classic.LempelZiv;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class LzssTests() : WindowMethodTests(percentOverGzip: 40)
{
    private protected override Method Method { get; } = new Lzss();

    [Fact]
    public void A_flag_tells_literals_from_matches()
    {
        Assert.Equal("a b (2,5) c", Trace("abababac"));
        Assert.Equal(
            ["001100001", "001100010", "1" + "1" + "0010", "001100011"], Inspect("abababac").Tokens.Select(token => token.Code));
    }

    [Fact]
    public void A_match_before_the_start_is_corrupt() => AssertCorrupt([0xB3, 0x80], 3, "before its block");
}
