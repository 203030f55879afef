using TextCompression.Codecs.Methods.Classic.Dictionary;
using TextCompression.Codecs.Methods.Classic.Dictionary.Phrases;

namespace TextCompression.Tests.Methods.Classic.Dictionary;

public sealed class WagnerTests : PhraseMethodTests
{
    private protected override Method Method { get; } = new Wagner();

    [Fact]
    public void CompressionIsTwoTokens() => Assert.Equal(["COMP", "RESSION"], ParseOfCompression());

    [Fact]
    public void ItIsNeverLongerThanGreedy() => Samples.AnyBytes.ForAll(bytes =>
        Assert.InRange(Method.Pack(bytes).Length, 0, new PatternSubstitution().Pack(bytes).Length));

    [Fact]
    public void NoParseIsShorter() => Samples.AnyBytes.ForAll(
        bytes =>
        {
            Inspection inspection = Method.Inspect(bytes).Inspection;
            long[] bits = new long[bytes.Length + 1];
            for (int position = bytes.Length - 1; position >= 0; position--)
            {
                bits[position] = inspection.Table.Where(row => bytes.AsSpan(position).StartsWith(row.Bytes))
                    .Select(row => row.Code.Length + bits[position + row.Bytes.Length])
                    .Append(16 + bits[position + 1])
                    .Min();
            }

            Assert.Equal(bits[0], inspection.PayloadBits);
        },
        cases: 25);

    [Fact]
    public void ARichSampleFillsTheModelAndNoMore()
    {
        Random random = new(1);
        byte[][] records = [.. Enumerable.Range(0, 5000).Select(seed => Samples.Random(20, seed))];
        byte[] model = Train([.. Enumerable.Range(0, 20_000).Select(_ => records[random.Next(records.Length)].AsMemory())]);
        Assert.InRange(model.Length, PhraseMethod.ModelBytes * 9 / 10, PhraseMethod.ModelBytes);
    }

    [Theory]
    [InlineData("city", 0.505)]
    [InlineData("hamlet", 0.459)]
    [InlineData("street", 0.444)]
    public void RecordsAreSmallerThanWithFsst(string name, double fsstRatio)
    {
        List<ReadOnlyMemory<byte>> lines = Lines(Corpus.Read($"records/{name}.txt"));
        TrainedModel model = Load(Train([.. lines.Where((_, index) => index % 2 == 0)]));
        List<ReadOnlyMemory<byte>> others = [.. lines.Where((_, index) => index % 2 == 1)];
        using ByteBuffer packed = new();
        others.ForEach(line => model.CompressRecord(line.Span, packed));
        Assert.InRange(packed.Length, 1, 0.95 * fsstRatio * others.Sum(line => line.Length));
    }
}
