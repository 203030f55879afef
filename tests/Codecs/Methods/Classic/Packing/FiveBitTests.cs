using TextCompression.Codecs.Methods.Classic.Packing;

namespace TextCompression.Tests.Methods.Classic.Packing;

public sealed class FiveBitTests : TracedMethodTests
{
    private const string Example = "THIS IS AN EXAMPLE OF COMPRESSION.";

    private protected override Method Method { get; } = new FiveBit();

    [Fact]
    public void The_example_is_170_bits_with_no_side_data()
    {
        byte[] packed = Method.Pack(Samples.Utf8(Example));
        Assert.Equal(170, Inspect(Example).Inspection.PayloadBits);
        Assert.Equal(22, packed.Length);
        Assert.Equal(0b10100_01000_01001_10011_11101UL, new BitReader(packed).Read(25));
    }

    [Fact]
    public void Mixed_case_has_the_same_codes() => Assert.Equal(
        Inspect(Example).Tokens.Select(token => token.Code),
        Inspect("This is an example of compression.").Tokens.Select(token => token.Code));

    [Fact]
    public void The_codes_are_those_of_Table_II() => Assert.Equal(
        Enumerable.Range(0, 32),
        Inspect("-ABCDEFGHIJKLMNOPQRSTUVWXYZ,. \"'").Tokens.Select(token => Convert.ToInt32(token.Code, 2)));

    [Fact]
    public void Other_bytes_are_side_data()
    {
        Inspection inspection = Inspect("A1B\n").Inspection;
        Assert.Equal(10, inspection.PayloadBits);
        Assert.Equal("\n1"u8.ToArray(), inspection.Table.Where(row => row.Group == "Side data").SelectMany(row => row.Bytes));
    }

    [Fact]
    public void A_note_past_the_block_is_corrupt() => AssertCorrupt([2, 0b010_0_0011, 0b0001_0000], 1, "out of range");

    [Fact]
    public void Lower_case_text_needs_one_note() => Assert.Equal(2 + 500, Method.Pack(Samples.Repeat("word ", 800)).Length);
}
