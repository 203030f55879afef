using TextCompression.Codecs.Methods.Retired.Columns1;
using TextCompression.Golden;

namespace TextCompression.Tests.Methods.Retired;

/// <summary>The golden files show that it decodes. With no encoder left, they are also what is damaged here.</summary>
public class Columns1Tests
{
    private static readonly Method Method = MethodCatalog.FindById(40);

    public static TheoryData<string> Files =>
        [.. GoldenFiles.All.Where(file => file is { Extension: ".tcz", IsRetired: true }).Select(file => file.Name)];

    [Fact]
    public void It_is_found_by_its_id_alone_and_keeps_its_name()
    {
        Assert.IsType<Columns1Method>(Method);
        Assert.DoesNotContain(Method, MethodCatalog.All);
        Assert.NotSame(Method, MethodCatalog.Get("Columns"));
        Assert.All(
            GoldenCheck.Blocks(GoldenFiles.Named("Columns1/run.tcz")), block => Assert.Equal("Columns", block.Header.MethodName));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Damage_is_corrupt_data_or_nothing(string name) => Assert.All(
        GoldenCheck.Blocks(GoldenFiles.Named(name)),
        block => Method.AssertDecoderSurvivesDamage(
            block.Payload.ToArray(), block.Header.OriginalLength, trials: block.Header.OriginalLength < 100_000 ? 400 : 20));

    [Fact]
    public void Bytes_after_the_last_segment_are_damage() => Assert.All(
        GoldenCheck.Blocks(GoldenFiles.Named("Models/Columns.tides.tcz")),
        block => Assert.Equal(
            CompressionError.CorruptData,
            Containers.ErrorOf(() => Method.Unpack([.. block.Payload, 0], block.Header.OriginalLength))));

    [Fact]
    public void It_stops_when_cancelled()
    {
        MethodSettings cancelled = new() { Cancellation = new(canceled: true) };
        Assert.All(
            GoldenCheck.Blocks(GoldenFiles.Named("Models/Columns.tides.tcz")),
            block => Assert.Throws<OperationCanceledException>(
                () => Method.Expand(block.Payload, new byte[block.Header.OriginalLength], cancelled)));
    }
}
