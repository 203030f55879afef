using TextCompression.Codecs.Methods.Classic.Packing;

namespace TextCompression.Tests.Methods.Classic.Packing;

public sealed class CombiningCharactersTests : RankedMethodTests
{
    private protected override Method Method { get; } = new CombiningCharacters();

    private protected override IEnumerable<MethodSettings> Variants => [Masters(1), Masters(32)];

    [Fact]
    public void The_combining_characters_are_those_of_Table_2() => Assert.Equal(
        [28, 25, 22, 20, 18, 17, 16],
        Enumerable.Range(8, 7).Select(masters =>
            Inspect(Ranked(29), Masters(masters)).Inspection.Table.Count(row => row.Group is "Master" or "Combining")));

    [Fact]
    public void Only_a_master_starts_a_pair() => Assert.Equal("b ab aa c a", Trace("babaaca", Masters(1)));

    [Fact]
    public void No_number_of_masters_beats_the_default() => Assert.All(
        [Samples.Prose(3000, 1), Samples.Log(3000, 1), Samples.Repeat("a", 3000)],
        original => Assert.Equal(
            Enumerable.Range(1, 32).Min(masters => PayloadBits(original, Masters(masters))), PayloadBits(original)));

    [Fact]
    public void Training_keeps_the_option() => Assert.Equal(3, Train(Masters(3)).Entries.Count(row => row.Group == "Master"));

    [Fact]
    public void An_unused_code_is_corrupt() => AssertCorrupt([0, 65, 1, 2], 1, "dictionary");

    private static MethodSettings Masters(int count) => With((CombiningCharacters.Masters, count));
}
