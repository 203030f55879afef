using TextCompression.Codecs.Methods.Classic.Packing;

namespace TextCompression.Tests.Methods.Classic.Packing;

public sealed class FixedPointTests : RankedMethodTests
{
    private protected override Method Method { get; } = new FixedPoint();

    private protected override IEnumerable<MethodSettings> Variants =>
        [Word(8, 1), Word(39, 8), Word(64, 1), Word(63, 14), Word(32, 16)];

    [Fact]
    public void The_bases_are_those_of_Table_1() => Assert.Equal(
        [47UL, 29, 20, 14, 11, 9, 7], Enumerable.Range(7, 7).Select(groupSize => DigitCode.LargestBase(39, groupSize)));

    [Fact]
    public void The_example_makes_the_known_word()
    {
        // Position 21 holds no symbol, so position 25 is the 24th.
        string text = string.Concat(new[] { 5, 7, 20, 24, 17, 1 }.Select(place => Symbol(place - 1))) + Ranked(24);
        (Inspection inspection, List<CodedToken> tokens) = Inspect(text, Word(31, 7));
        Assert.Equal(21UL, DigitCode.LargestBase(31, 7));
        Assert.Equal(new CodedToken(0, 6, "461311054", Notation.Bits(461_311_054, 31)), tokens[0]);
        Assert.Equal("Position 25", inspection.Table[23].Group);
    }

    [Fact]
    public void No_group_size_beats_the_default()
    {
        byte[] original = Samples.Prose(3000, 1);
        Assert.Equal(Enumerable.Range(1, 31).Min(groupSize => PayloadBits(original, Word(32, groupSize))), PayloadBits(original));
    }

    [Fact]
    public void A_group_needs_a_bit_for_each_digit_and_one_more()
    {
        Method.CheckOptions(Word(8, 7).Options);
        Assert.Contains("1 to 7", Assert.Throws<CompressionException>(() => Method.CheckOptions(Word(8, 8).Options)).Message);
    }

    [Fact]
    public void Training_keeps_the_options_and_a_record_cuts_its_last_word()
    {
        TrainedModel model = Train(Word(64, 10));
        using ByteBuffer block = new();
        using ByteBuffer record = new();
        model.Compress("e"u8, block, MethodSettings.Default);
        model.CompressRecord("e"u8, record);
        Assert.Equal((8, 1), (block.Length, record.Length));
    }

    [Fact]
    public void A_record_in_base_two_comes_back_from_a_cut_word()
    {
        TrainedModel model = Train(Word(32, 21));
        using ByteBuffer packed = new();
        using ByteBuffer text = new();
        model.CompressRecord(Samples.Repeat(" ", 20), packed);
        model.ExpandRecord(packed.Span, text);
        Assert.Equal(3, packed.Length);
        Assert.Equal(Samples.Repeat(" ", 20), text.ToArray());
    }

    [Fact]
    public void A_position_past_the_dictionary_is_corrupt() => AssertCorrupt([0, 65, 8, 1, 2], 1, "dictionary");

    private static MethodSettings Word(int bits, int groupSize) =>
        With((FixedPoint.WordBits, bits), (FixedPoint.GroupSize, groupSize));
}
