using TextCompression.Codecs.Methods.Standard;

namespace TextCompression.Tests.Methods.Standard;

public class StandardMethodTests
{
    private static readonly Method[] All = [new Deflate(), new GZip(), new ZLib(), new Brotli(), new Zstd()];

    public static TheoryData<string> Names => [.. All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_bytes_come_back_at_every_level(string name)
    {
        Samples.AnyBytes.ForAll(original => Named(name).AssertRoundTrip(original));
        foreach (CompressionLevel level in Enum.GetValues<CompressionLevel>())
        {
            foreach (byte[] original in Samples.EdgeCases.Append(Samples.Repeat("several steps ", 400_000)))
            {
                Named(name).AssertRoundTrip(original, new() { Level = level });
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_smallest_level_beats_the_fastest(string name)
    {
        byte[] original = Samples.Prose(50_000, 1);
        Assert.True(Length(CompressionLevel.SmallestSize) < Length(CompressionLevel.Fastest));

        int Length(CompressionLevel level) => Named(name).Pack(original, new() { Level = level }).Length;
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Damage_and_wrong_lengths_are_corrupt_data(string name)
    {
        byte[] original = Samples.Log(3000, 1), packed = Named(name).Pack(original);
        Named(name).AssertSurvivesDamage(original);
        Assert.All([0, 2999, 3001], length => Assert.Throws<CompressionException>(() => Named(name).Unpack(packed, length)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cancelled_block_does_not_spoil_the_next(string name)
    {
        byte[] original = Samples.Log(3000, 1);
        MethodSettings cancelled = new() { Cancellation = new(canceled: true) };
        Assert.ThrowsAny<OperationCanceledException>(() => Named(name).Pack(original, cancelled));
        Named(name).AssertRoundTrip(original);
    }

    private static Method Named(string name) => All.Single(method => method.Name == name);
}
