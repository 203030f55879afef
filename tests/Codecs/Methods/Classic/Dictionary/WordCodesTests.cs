using System.Text;
using TextCompression.Codecs.Methods.Classic.Dictionary;
using TextCompression.Codecs.Methods.Classic.Dictionary.Words;

namespace TextCompression.Tests.Methods.Classic.Dictionary;

public sealed class WordCodesTests : DictionaryMethodTests
{
    private protected override Method Method { get; } = new WordCodes();

    [Theory]
    [InlineData("alice29", 701_502)]
    [InlineData("asyoulik", 606_448)]
    [InlineData("lcet10", 2_004_513)]
    [InlineData("plrabn12", 2_204_678)]
    public void WithItsTableItIsBelowHuffmansPayload(string name, int huffmanBits) =>
        Assert.InRange(Method.Pack(Corpus.Read($"prose/{name}.txt")).Length, 1, huffmanBits / 8);

    [Fact]
    public void EveryWordGetsACode() => Assert.Equal(
        ["I", "be", "café", "not", "or", "to"],
        Method.Inspect(Samples.Utf8("to be, or not to be: I café")).Inspection.Table
            .Where(row => row.Group == "Word").Select(row => Encoding.UTF8.GetString(row.Bytes)));

    [Theory]
    [InlineData("to be or", "to| be| or")]
    [InlineData(" to  be ", " |to|  |be| ")]
    [InlineData("to, be\tor", "to|, |be|\t|or")]
    [InlineData("in 東京 now", "in| |東|京| |now")]
    public void OnlyOneBlankBetweenTwoWordsGoesWithoutSaying(string text, string expected)
    {
        byte[] bytes = Samples.Utf8(text);
        Assert.Equal(
            expected.Split('|'),
            Method.Inspect(bytes).Tokens.Select(token => Encoding.UTF8.GetString(bytes, token.Offset, token.Length)));
        Method.AssertRoundTrip(bytes);
    }

    [Fact]
    public void WordsAndSeparatorsOfEveryLengthComeBack() => Method.AssertRoundTrip(Samples.Utf8(string.Concat(
        Enumerable.Range(1, 520).Select(length => $"a {new string('b', length)} c{new string(' ', length)}"))));

    [Theory]
    [InlineData(WordTable.MaxEntries + 1000, 1)]
    [InlineData(11_000, 200)]
    public void WordsThatAFullListHasNoRoomForAreSpelled(int words, int width)
    {
        IEnumerable<string> distinct = Enumerable.Range(0, words).Select(number => $"{number}".PadRight(width, 'x'));
        byte[] text = Samples.Utf8(string.Join(" a ", distinct));
        Assert.Equal(text, Method.Unpack(Method.Pack(text), text.Length).AsSpan());
    }

    [Fact]
    public void ARecordThatEndsInsideACodeIsCorruptData()
    {
        TrainedModel model = Load(Train(Lines(Samples.Prose(5000, 1))));
        using ByteBuffer record = new();
        AssertCorrupt(() => model.ExpandRecord([0xFF], record));
    }
}
