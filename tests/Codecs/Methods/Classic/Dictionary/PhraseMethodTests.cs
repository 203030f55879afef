using TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

namespace TextCompression.Tests.Methods.Classic.Dictionary;

public abstract class PhraseMethodTests : DictionaryMethodTests
{
    [Fact]
    public void NoiseGrowsByOneByte() => Assert.Equal(700_001, Method.Pack(Samples.Random(700_000, 1)).Length);

    [Fact]
    public void EveryGivenPhraseGetsACode()
    {
        string[] phrases = [.. Enumerable.Range(0, PhraseDictionary.MaxPhrases).Select(number => $"n{number}")];
        byte[] text = [.. Samples.Utf8("n1 n59999 n300"), .. Samples.Random(2000, 1)];
        Assert.Equal(phrases.Length, Method.Inspect(text, Given(phrases)).Inspection.Table.Count(row => row.Group == "Phrase"));
        Method.AssertRoundTrip(text, new MethodSettings { Options = Given(phrases) });
    }

    [Fact]
    public void PhrasesOfEveryLengthComeBack()
    {
        string[] phrases = [.. Enumerable.Range(1, 255).Select(length => new string('a', length))];
        Method.AssertRoundTrip(Samples.Utf8(string.Join("b", phrases)), new MethodSettings { Options = Given(phrases) });
    }

    [Fact]
    public void ATooLongPhraseIsRefused() => Assert.Equal(
        CompressionError.InvalidOption,
        Assert.Throws<CompressionException>(() => Method.CheckOptions(Given(new string('a', 256)))).Error);

    // The dictionary is "ab" alone, with the escape 00 and the lead 01.
    [Fact]
    public void TheLayoutIsAsSpecified() =>
        Assert.Equal("abc\u0001"u8, Method.Unpack(Convert.FromHexString("01000002026162" + "0100" + "63" + "0001"), 4).AsSpan());

    [Theory]
    [InlineData("01000002026162" + "0101")] // An index past the dictionary.
    [InlineData("01000002026162" + "6301")] // A code cut in two.
    [InlineData("01000002026162" + "630100")] // A phrase past the block.
    [InlineData("0100FE02026162" + "6363")] // A code that takes FF.
    [InlineData("02000002026162026161" + "0100")] // Phrases out of order.
    [InlineData("01000002126162" + "0100")] // A shared start that is not there.
    [InlineData("010000020161" + "010063")] // A phrase of one byte.
    public void ImpossibleBlocksAreCorruptData(string hex) => AssertCorrupt(() => Method.Unpack(Convert.FromHexString(hex), 2));

    // The encoder's search relies on two bytes or more, and a table brings its phrases from outside.
    [Fact]
    public void AModelWithAPhraseOfOneByteIsCorruptData() =>
        AssertCorrupt(() => ((ITrainable)Method).Load([.. Convert.FromHexString("010000020161"), .. new byte[256 + 1]]));

    private protected static OptionValues Given(params string[] phrases) => OptionValues.None.With(PhraseMethod.Phrases, phrases);

    private protected string[] ParseOfCompression() =>
    [
        .. Method.Inspect(Samples.Utf8("COMPRESSION"), Given("COMP", "COMPRES", "RESSION")).Tokens
            .Select(token => "COMPRESSION".Substring(token.Offset, token.Length)),
    ];
}
