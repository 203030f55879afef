using TextCompression.Codecs.Methods.Classic.Statistical;

namespace TextCompression.Tests.Methods.Classic.Statistical;

public class ChansonPangTests
{
    private static readonly ChansonPang Method = new();

    [Fact]
    public void The_example_of_the_paper_takes_its_68_bits()
    {
        byte[] text = Samples.Utf8("Tom goes to school.");
        (Inspection inspection, List<CodedToken> tokens) = Method.Inspect(text, Options(3, shift: true));
        Assert.Equal(68, inspection.PayloadBits);
        Assert.Equal(
            "1110 0000 10 0010 110 0011 10 0100 0001 110 1110 10 110 0001 0101 0110 10 10 0111 11110",
            string.Join(" ", tokens.Select(token => token.Code)));
        Assert.Equal(new CodedToken(1, 0, "case shift", "0000"), tokens[1]);
        Assert.Equal(
            "A:o A:␣ A:t B:case shift B:s B:m B:g B:e B:c B:h B:l C:.",
            string.Join(" ", inspection.Table.Select(row => $"{row.Group}:{row.Label ?? Notation.Printable(row.Bytes)}")));
    }

    [Fact]
    public void Options_that_are_left_out_get_the_smallest_values_and_are_reported() => Samples.AnyBytes.ForAll(
        bytes =>
        {
            int smallest = Enumerable.Range(2, 16).Min(
                choice => Method.Pack(bytes, new() { Options = Options(choice / 2, shift: choice % 2 == 1) }).Length);
            Assert.Equal(smallest, Method.Pack(bytes).Length);
            Assert.Equal(Method.Pack(bytes), Method.Pack(bytes, new() { Options = Method.Inspect(bytes).Inspection.Chosen }));
        },
        cases: 40);

    [Theory]
    [InlineData("00 00 61 80")]
    [InlineData("12 00 61 80")]
    [InlineData("02 01 61 61 80")]
    [InlineData("03 00 42 00 80")]
    [InlineData("03 00 61 01 A0")]
    [InlineData("02 00 61 C0")]
    [InlineData("30 00 61 80")]
    [InlineData("22 09 00 01 02 03 04 05 06 07 08 09 80")]
    public void A_bad_size_a_repeated_rank_a_capital_a_wrong_shift_count_and_a_gap_are_damage(string hex) => Assert.Equal(
        CompressionError.CorruptData,
        Assert.Throws<CompressionException>(() => Method.Unpack(Convert.FromHexString(hex.Replace(" ", "")), 1)).Error);

    [Theory]
    [InlineData(3, false)]
    [InlineData(5, true)]
    [InlineData(7, false)]
    [InlineData(8, true)]
    public void A_trained_table_spends_at_most_two_bytes_on_a_byte(int groupASize, bool shift)
    {
        TrainedModel model = Method.Load(Method.Train([Samples.Prose(5000, 1)], new() { Options = Options(groupASize, shift) }));
        Assert.Equal(shift ? 256 - 26 + 1 : 256, model.Entries.Count(entry => entry.Code.Length <= 16));
    }

    internal static OptionValues Options(int groupASize, bool shift) =>
        OptionValues.None.With(ChansonPang.GroupASize, groupASize).With(ChansonPang.CaseShift, shift);
}
