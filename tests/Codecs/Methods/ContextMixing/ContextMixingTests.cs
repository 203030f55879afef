using System.Numerics;
using CsCheck;
using TextCompression.Codecs.Methods.ContextMixing;

namespace TextCompression.Tests.Methods.ContextMixing;

public class ContextMixingTests
{
    private static readonly ContextMixingMethod Method = new();

    private static readonly Gen<string> AwkwardField = Gen.OneOf(
        Gen.OneOf(
            "", "007", "-0", "1.50", "1e5", "24:61:61", "0xDeadBEEF", "1.", ".5", "1..2", "0", "\"", "\"a,\nb\"", "   ",
            "é", "\0",
            "99999999999999999", "00000000000000000", "1.2.3.4.5.6.7.8.9.0.1.2.3.4.5.6.7.8.9.", new string('9', 30)),
        Gen.Long.Select(value => $"{value}"),
        Gen.Int[0, 120].Select(value => $"{value}"));

    private static readonly Gen<byte[]> AwkwardLines = Gen.Select(
        AwkwardField.Array[0, 5].Array[0, 80], Gen.OneOf(",", " ", "\t", "|", ":"), Gen.OneOf("\n", "\r\n", "\r"),
        (lines, delimiter, end) => Samples.Utf8(string.Join(end, lines.Select(fields => string.Join(delimiter, fields)))));

    [Fact]
    public void EdgeCasesComeBack()
    {
        foreach (byte[] original in Samples.EdgeCases)
        {
            Method.AssertRoundTrip(original[..Math.Min(original.Length, 12_000)]);
        }
    }

    [Fact]
    public void AnyBytesComeBack() => Samples.AnyBytes.ForAll(original => Method.AssertRoundTrip(original), cases: 30);

    [Fact]
    public void AwkwardFieldsComeBack() => AwkwardLines.ForAll(original => Method.AssertRoundTrip(original), cases: 40);

    [Fact]
    public void DamageIsSurvived()
    {
        Method.AssertSurvivesDamage(Samples.Log(1000, 1), trials: 60);
        Method.AssertSurvivesDamage(Samples.Prose(600, 2), trials: 40);
    }

    [Fact]
    public void ALongBlockComesBack()
    {
        // Long enough for slots to be replaced and for every rate to settle.
        byte[] original = [.. Samples.Log(150_000, 4), .. Samples.Random(5000, 5), .. Samples.Prose(20_000, 6)];
        Method.AssertRoundTrip(original);
    }

    [Fact]
    public void ASteadyCounterCostsAlmostNothing()
    {
        const int Lines = 3000;
        byte[] original = Samples.Utf8(string.Concat(Enumerable.Range(0, Lines).Select(line => $"offset {7919 * line} read\n")));
        Assert.InRange(Method.Pack(original).Length, 1, Lines / 8);
    }

    [Fact]
    public void AnEchoedFieldIsPaidForOnce()
    {
        Random random = new(1);
        int[] ids = [.. Enumerable.Range(0, 1000).Select(_ => random.Next())];
        int once = Method.Pack(Samples.Utf8(string.Concat(ids.Select(id => $"open {id:x8} as file\n")))).Length;
        int twice = Method.Pack(Samples.Utf8(string.Concat(ids.Select(id => $"open {id:x8} as {id:x8}\n")))).Length;
        Assert.InRange(twice, 1, once * 11 / 10);
    }

    [Fact]
    public void CancellationStopsBothWays()
    {
        byte[] original = Samples.Log(3000, 7), packed = Method.Pack(original);
        MethodSettings cancelled = new() { Cancellation = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Method.Pack(original, cancelled));
        Assert.Throws<OperationCanceledException>(() => Method.Expand(packed, new byte[original.Length], cancelled));
    }

    [Fact]
    public void EveryPathLeadsToOneByte()
    {
        // The paths' shares of the tree add up to the whole, so damaged data cannot lead the decoder off it.
        Binarization binarization = Binarization.Shared;
        Assert.Equal(Enumerable.Range(0, 256), binarization.Paths.Select(path => (int)binarization.Leaves[path]));
        Assert.Equal(1 << 16, binarization.Paths.Sum(path => 1 << (16 - BitOperations.Log2((uint)path))));
    }

    [Fact]
    public void StretchAgreesWithItsTwinOnEveryLean()
    {
        for (int lean = -32767; lean <= 32767; lean++)
        {
            Assert.Equal(Logistic.Stretch(lean << 16), Logistic.Stretch(new Vector<int>(lean << 16))[0]);
        }
    }

    [Theory]
    [InlineData("logs/OpenSSH_2k.log", 11_840, 0.45)]
    [InlineData("tables/weather.csv", 19_424, 0.43)]
    [InlineData("prose/asyoulik.txt", 44_536, 0.78)]
    public void RealFilesAreFarSmallerThanXzMakesThem(string file, int xzBytes, double share) =>
        Assert.InRange(Method.Pack(Corpus.Read(file)).Length, 1, share * xzBytes);
}
