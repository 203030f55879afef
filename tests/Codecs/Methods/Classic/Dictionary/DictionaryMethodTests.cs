namespace TextCompression.Tests.Methods.Classic.Dictionary;

/// <summary>What holds for every dictionary method, with its own table and with a trained one.</summary>
public abstract class DictionaryMethodTests
{
    private static readonly byte[] Prose = Samples.Prose(20_000, 1);

    private protected abstract Method Method { get; }

    [Fact]
    public void EdgeCasesComeBack() => Assert.All(Samples.EdgeCases, bytes => Method.AssertRoundTrip(bytes));

    [Fact]
    public void AnyBytesComeBack() => Samples.AnyBytes.ForAll(bytes => Method.AssertRoundTrip(bytes));

    [Fact]
    public void TextAmongNoiseComesBack() =>
        Method.AssertRoundTrip([.. Samples.Random(9000, 1), .. Prose, .. Samples.Log(9000, 2)]);

    [Fact]
    public void DamageIsSurvived()
    {
        Method.AssertSurvivesDamage(Samples.Prose(300, 1), trials: 1000);
        Method.AssertSurvivesDamage(Samples.Log(30_000, 2), trials: 500);
    }

    [Fact]
    public void AWrongLengthIsCorruptData()
    {
        byte[] packed = Method.Pack(Prose);
        Assert.All([0, Prose.Length / 2, 2 * Prose.Length], length => AssertCorrupt(() => Method.Unpack(packed, length)));
    }

    [Fact]
    public void TraceAndTableAddUpToThePayload() => Samples.AnyBytes.ForAll(
        bytes =>
        {
            (Inspection inspection, List<CodedToken> tokens) = Method.Inspect(bytes);
            Assert.Equal(inspection.PayloadBits, tokens.Sum(token => token.Code.Length));
            Assert.Equal(inspection.PayloadBits, inspection.Table.Sum(row => row.Count * row.Code.Length));
            Assert.Equal(bytes.Length, tokens.Aggregate(0, (end, token) => token.Offset == end ? end + token.Length : -1));
        },
        cases: 40);

    [Fact]
    public void AModelCodesBytesThatItsSampleNeverHeld()
    {
        TrainedModel model = Load(Train(Lines(Prose)));
        Assert.All(Samples.EdgeCases, bytes => AssertComesBack(model, bytes));
        Samples.AnyBytes.ForAll(bytes => AssertComesBack(model, bytes));
    }

    [Fact]
    public void AnySampleTrains() => Assert.All(Samples.EdgeCases.Where(bytes => bytes.Length > 0), bytes =>
    {
        TrainedModel model = Load(Train([bytes]));
        AssertComesBack(model, bytes);
        AssertComesBack(model, Prose);
    });

    [Fact]
    public void AModelHalvesRecordsLikeItsSample()
    {
        TrainedModel model = Load(Train(Lines(Prose)));
        byte[] other = Samples.Prose(5000, 2);
        using ByteBuffer packed = new();
        Lines(other).ForEach(line => model.CompressRecord(line.Span, packed));
        Assert.InRange(packed.Length, 1, other.Length / 2);
        Assert.Contains(model.Entries, row => row.Bytes.Length > 3 && row.Count > 0);
    }

    [Fact]
    public void TheSameSampleGivesTheSameModel() => Assert.Equal(Train(Lines(Prose)), Train(Lines(Prose)));

    [Fact]
    public void ADamagedModelOrRecordIsSurvived()
    {
        byte[] intact = Train(Lines(Samples.Log(3000, 1)));
        Random random = new(1);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] damaged = [.. intact];
            damaged[random.Next(damaged.Length)] ^= (byte)random.Next(256);
            try
            {
                TrainedModel model = Load(damaged);
                AssertComesBack(model, Samples.Log(200, trial));
                using ByteBuffer record = new();
                model.ExpandRecord(Samples.Random(random.Next(40), trial), record);
            }
            catch (CompressionException failure)
            {
                Assert.Equal(CompressionError.CorruptData, failure.Error);
            }
        }
    }

    private protected static void AssertCorrupt(Action action) =>
        Assert.Equal(CompressionError.CorruptData, Assert.Throws<CompressionException>(action).Error);

    private protected static List<ReadOnlyMemory<byte>> Lines(byte[] text)
    {
        List<ReadOnlyMemory<byte>> lines = [];
        foreach (Range line in text.AsSpan().Split((byte)'\n'))
        {
            lines.Add(text.AsMemory(line));
        }

        return lines.FindAll(line => !line.IsEmpty);
    }

    private protected byte[] Train(List<ReadOnlyMemory<byte>> sample) =>
        ((ITrainable)Method).Train(sample, MethodSettings.Default);

    private protected TrainedModel Load(byte[] model) => ((ITrainable)Method).Load(model);

    private static void AssertComesBack(TrainedModel model, byte[] bytes)
    {
        using ByteBuffer packed = new();
        model.Compress(bytes, packed, MethodSettings.Default);
        byte[] block = new byte[bytes.Length];
        model.Expand(packed.Span, block, MethodSettings.Default);
        Assert.Equal(bytes, block.AsSpan());
        if (bytes.Length > 0)
        {
            using ByteBuffer record = new();
            packed.Clear();
            model.CompressRecord(bytes, packed);
            record.Write(0xAA);
            model.ExpandRecord(packed.Span, record);
            Assert.Equal(bytes, record.Span[1..]);
        }
    }
}
