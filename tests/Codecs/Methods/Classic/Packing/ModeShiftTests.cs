using TextCompression.Codecs.Methods.Classic.Packing;

namespace TextCompression.Tests.Methods.Classic.Packing;

public sealed class ModeShiftTests : RankedMethodTests
{
    private protected override Method Method { get; } = new ModeShift();

    [Theory]
    [InlineData(15, "0", "")]
    [InlineData(30, "0 1", "1111")]
    [InlineData(31, "0 1 2", "11110001 11110010")]
    public void Thirty_symbols_fit_two_modes_and_more_need_mode_numbers(int symbols, string modes, string shifts)
    {
        (Inspection inspection, List<CodedToken> tokens) = Inspect(Ranked(symbols));
        IEnumerable<string> groups = inspection.Table.Where(row => row.Label is null).Select(row => row.Group);
        Assert.Equal(modes, string.Join(" ", groups.Distinct()));
        Assert.Equal(shifts, string.Join(" ", tokens.Where(token => token.Length == 0).Select(token => token.Code)));
        Assert.All(tokens.Where(token => token.Length == 1), token => Assert.Equal(4, token.Code.Length));
    }

    [Fact]
    public void The_table_accounts_for_every_bit()
    {
        Inspection inspection = Method.Inspect(Samples.Random(5000, 1)).Inspection;
        Assert.Equal(inspection.PayloadBits, inspection.Table.Sum(row => row.Count * row.Code.Length));
    }

    [Fact]
    public void A_code_past_the_dictionary_is_corrupt() => AssertCorrupt([0, 65, 0x1F], 1, "dictionary");
}
