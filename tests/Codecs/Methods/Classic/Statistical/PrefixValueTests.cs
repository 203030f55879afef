using TextCompression.Codecs.Methods.Classic.Statistical;

namespace TextCompression.Tests.Methods.Classic.Statistical;

/// <summary>Worked examples, and sizes that were computed apart from this code.</summary>
public class PrefixValueTests
{
    [Fact]
    public void Huffman_takes_89_bits_for_the_moon_speech() =>
        Assert.Equal(89, PayloadBits(new Huffman(), Samples.Utf8("WE CHOOSE TO GO TO THE MOON.")));

    [Fact]
    public void ShannonFano_loses_two_bits_to_Huffman_on_the_textbook_counts()
    {
        Assert.Equal(89, PayloadBits(new ShannonFano(), WithCounts(15, 7, 6, 6, 5)));
        Assert.Equal(87, PayloadBits(new Huffman(), WithCounts(15, 7, 6, 6, 5)));
    }

    [Fact]
    public void ShannonFano_splits_earlier_on_a_tie() => Assert.Equal("0 10 11", Codes(new ShannonFano(), WithCounts(1, 1, 1)));

    [Fact]
    public void Huffman_has_no_length_limit()
    {
        byte[] bytes = WithCounts([1, .. Enumerable.Range(0, 20).Select(power => 1 << power)]);
        Assert.Equal(2L * (bytes.Length - 1), PayloadBits(new Huffman(), bytes));
    }

    [Theory]
    [InlineData("Gamma", "1 010 011 00100 00101 00110 00111 0001000 0001001 0001010")]
    [InlineData("Delta", "1 0100 0101 01100 01101 01110 01111 00100000 00100001 00100010")]
    [InlineData("Omega", "0 100 110 101000 101010 101100 101110 1110000 1110010 1110100")]
    [InlineData("Golomb", "00 010 011 100 1010 1011 1100 11010 11011 11100")]
    public void UniversalCode_gives_ranks_the_standard_codes(string code, string expected) => Assert.Equal(
        expected,
        Codes(new UniversalCode(), WithCounts(30, 9, 9, 9, 9, 9, 9, 9, 9, 9), OptionValues.None.With(UniversalCode.Code, code)));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(128, 7)]
    [InlineData(129, 8)]
    public void FixedLength_takes_the_fewest_bits(int symbols, int bits) =>
        Assert.Equal(symbols * bits, PayloadBits(new FixedLength(), WithCounts([.. Enumerable.Repeat(1, symbols)])));

    [Fact]
    public void FixedLength_takes_7_bits_a_byte_on_alice()
    {
        byte[] text = Corpus.Read("prose/alice29.txt");
        Assert.Equal(7 * text.Length, PayloadBits(new FixedLength(), text));
    }

    [Theory]
    [InlineData("alice29", 701_502, 703_617, 768_579, 765_742)]
    [InlineData("asyoulik", 606_448, 607_935, 655_149, 662_779)]
    [InlineData("lcet10", 2_004_513, 2_008_995, 2_196_971, 2_286_078)]
    [InlineData("plrabn12", 2_204_678, 2_206_464, 2_519_288, 2_418_183)]
    public void Canterbury_texts_take_known_bits(string name, long huffman, long shannonFano, long shifted, long unshifted)
    {
        byte[] text = Corpus.Read($"prose/{name}.txt");
        Assert.Equal(huffman, PayloadBits(new Huffman(), text));
        Assert.Equal(shannonFano, PayloadBits(new ShannonFano(), text));
        Assert.Equal(shifted, PayloadBits(new ChansonPang(), text, ChansonPangTests.Options(5, shift: true)));
        Assert.Equal(unshifted, PayloadBits(new ChansonPang(), text, ChansonPangTests.Options(5, shift: false)));
        Assert.InRange(PayloadBits(new AdaptiveHuffman(), text), huffman * 0.99, huffman * 1.01);
    }

    [Fact]
    public void AdaptiveHuffman_ends_with_an_optimal_tree()
    {
        byte[] text = Samples.Log(30_000, 1);
        List<CodeEntry> table = new AdaptiveHuffman().Inspect(text).Inspection.Table;
        long optimal = PayloadBits(new Huffman(), [.. text, 0]);

        // The extra byte stands in for the escape, whose own code is not in the table.
        Assert.InRange(optimal - table.Sum(entry => entry.Count * entry.Code.Length), 1, 20);
    }

    [Fact]
    public void RepeatedHuffman_reports_passes_that_each_shrink_and_soon_stops_on_prose()
    {
        RepeatedHuffman method = new();
        byte[] prose = Samples.Prose(100_000, 1), run = Samples.Repeat("a", 100_000);
        List<CodingPass> passes = method.Inspect(run).Inspection.Passes;
        Assert.InRange(passes.Count, 3, 8);
        Assert.All(passes.Zip(passes.Skip(1)), pair => Assert.True(pair.Second.OutputBytes < pair.First.OutputBytes));
        Assert.Equal(method.Pack(run).Length, passes[^1].OutputBytes);

        passes = method.Inspect(prose).Inspection.Passes;
        Assert.InRange(passes.Count, 1, 4);
        Assert.Equal(PayloadBits(new Huffman(), prose), passes[0].PayloadBits);
    }

    private static byte[] WithCounts(params int[] counts) =>
        [.. counts.SelectMany((count, symbol) => Enumerable.Repeat((byte)symbol, count))];

    private static string Codes(Method method, byte[] bytes, OptionValues options = null) =>
        string.Join(" ", method.Inspect(bytes, options).Inspection.Table.OrderBy(row => row.Bytes[0]).Select(row => row.Code));

    private static long PayloadBits(Method method, byte[] bytes, OptionValues options = null)
    {
        Inspection inspection = new();
        method.Pack(bytes, new() { Options = options ?? OptionValues.None, Inspection = inspection });
        return inspection.PayloadBits.Value;
    }
}
