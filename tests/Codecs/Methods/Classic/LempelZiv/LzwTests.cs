using TextCompression.Codecs.Methods.Classic.LempelZiv;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class LzwTests : TracedMethodTests
{
    private protected override Method Method { get; } = new Lzw();

    private protected override IEnumerable<MethodSettings> Variants =>
        [With((GrowingDictionaryMethod.CodeBits, 9)), With((GrowingDictionaryMethod.CodeBits, 20))];

    [Fact]
    public void A_phrase_can_be_used_as_soon_as_it_is_learned() => Assert.Equal("97 98 256 258 98", Trace("abababab"));

    [Fact]
    public void Codes_grow_when_the_dictionary_needs_it() => Assert.Equal(
        [(9, 257), (10, 512)],
        Method.Inspect(Samples.Random(1000, 1)).Tokens
            .GroupBy(token => token.Code.Length).Select(width => (width.Key, width.Count())).Take(2));

    [Fact]
    public void Every_length_around_a_full_dictionary_comes_back() => Assert.All(
        Enumerable.Range(250, 20),
        length => Method.AssertRoundTrip(Samples.Random(length, 1), With((GrowingDictionaryMethod.CodeBits, 9))));

    [Fact]
    public void A_higher_level_has_a_larger_dictionary()
    {
        byte[] original = Samples.Log(600_000, 1);
        int Size(CompressionLevel level) => Method.Pack(original, new() { Level = level }).Length;
        Assert.InRange(
            Size(CompressionLevel.Optimal), Size(CompressionLevel.SmallestSize) + 1, Size(CompressionLevel.Fastest) - 1);
    }

    [Fact]
    public void A_code_past_the_dictionary_is_corrupt() => AssertCorrupt([16, 0x80, 0], 2, "dictionary");
}
