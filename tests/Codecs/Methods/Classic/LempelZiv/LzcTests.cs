using TextCompression.Codecs.Methods.Classic.LempelZiv;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class LzcTests : TracedMethodTests
{
    private protected override Method Method { get; } = new Lzc();

    private protected override IEnumerable<MethodSettings> Variants => [With((Lzc.CodeBits, 9)), With((Lzc.CodeBits, 10))];

    [Fact]
    public void Phrases_start_after_the_clear_code() => Assert.Equal("97 98 257 259 98", Trace("abababab"));

    [Fact]
    public void The_dictionary_is_cleared_when_the_text_changes()
    {
        byte[] original = [.. Samples.Prose(30_000, 1), .. Samples.Log(10_000, 1)];
        List<CodedToken> tokens = Method.Inspect(original, With((Lzc.CodeBits, 11)).Options).Tokens;
        Assert.InRange(tokens.First(token => token.Token == "Clear").Offset, 30_000, 33_000);
    }

    [Fact]
    public void Every_length_around_a_clear_code_comes_back() => Assert.All(
        Enumerable.Range(250, 20), length => Method.AssertRoundTrip(Samples.Random(length, 1), With((Lzc.CodeBits, 9))));

    [Fact]
    public void A_code_past_the_dictionary_is_corrupt() => AssertCorrupt([0x90, 0x01, 0x01], 2, "dictionary");
}
