using TextCompression.Codecs.Methods.Classic.LempelZiv;
using TextCompression.Codecs.Methods.Classic.LempelZiv.Phrases;

namespace TextCompression.Tests.Methods.Classic.LempelZiv;

public sealed class Lz78Tests : TracedMethodTests
{
    private const string Example = "abbabbbbabbbbabbabaaababbabbab";

    private protected override Method Method { get; } = new Lz78();

    private protected override IEnumerable<MethodSettings> Variants =>
        [With((GrowingDictionaryMethod.CodeBits, 9)), With((GrowingDictionaryMethod.CodeBits, 20))];

    [Fact]
    public void The_example_has_the_known_tokens() => Assert.Equal("0a 0b 2a 2b 4a 4b 3b 7a 1a 7b 1b 7", Trace(Example));

    [Fact]
    public void The_example_has_the_known_dictionary() => Assert.Equal(
        "Empty a b ba bb bba bbb bab baba aa babb ab",
        string.Join(" ", Inspect(Example).Inspection.Table.Select(row => row.Label ?? Notation.Printable(row.Bytes))));

    [Fact]
    public void Every_length_around_a_full_dictionary_comes_back() => Assert.All(
        Enumerable.Range(700, 200),
        length => Method.AssertRoundTrip(Samples.Random(length, 1), With((GrowingDictionaryMethod.CodeBits, 9))));

    [Fact]
    public void An_index_past_the_dictionary_is_corrupt() =>
        AssertCorrupt([16, 97, 0b0_0110001, 0b0_11_00000, 0], 9, "dictionary");
}
