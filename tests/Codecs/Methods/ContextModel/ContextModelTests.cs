using System.Text;
using TextCompression.Codecs.Methods.ContextModel;

namespace TextCompression.Tests.Methods.ContextModel;

public class ContextModelTests
{
    private static readonly ContextModelMethod Method = new(() => Model);
    private static readonly byte[] ModelBytes = Method.Train(Lines(Samples.Prose(30_000, 1)), MethodSettings.Default);
    private static readonly TrainedModel Model = Method.Load(ModelBytes);

    [Fact]
    public void Any_block_comes_back()
    {
        Samples.AnyBytes.ForAll(bytes => Method.AssertRoundTrip(bytes));
        Assert.All(Samples.EdgeCases, bytes => Method.AssertRoundTrip(bytes));
        Assert.All(["a\r\nb\nc\r", "a\nb\r\nc\n", "\n", "\r"], text => Method.AssertRoundTrip(Samples.Utf8(text)));
    }

    [Fact]
    public void Any_record_comes_back_under_any_model()
    {
        byte[] unseen = Samples.Random(50, 1);
        Samples.AnyBytes.ForAll(bytes =>
        {
            byte[] record = [.. bytes, 1];
            TrainedModel own = Method.Load(Method.Train([record, Array.Empty<byte>()], MethodSettings.Default));
            AssertRecordComesBack(own, record);
            AssertRecordComesBack(own, unseen);
            AssertRecordComesBack(Model, record);
        }, cases: 50);
    }

    [Fact]
    public void Both_kinds_of_line_end_cost_the_same()
    {
        string text = Encoding.UTF8.GetString(Samples.Prose(3000, 2));
        int withFeeds = Method.Pack(Samples.Utf8(text)).Length;
        Assert.InRange(Method.Pack(Samples.Utf8(text.Replace("\n", "\r\n"))).Length, withFeeds - 1, withFeeds + 1);
        Assert.InRange(withFeeds, 1, 1000);
    }

    [Fact]
    public void The_same_sample_gives_the_same_model() =>
        Assert.Equal(ModelBytes, Method.Train(Lines(Samples.Prose(30_000, 1)), MethodSettings.Default));

    [Theory]
    [InlineData(CompressionLevel.Fastest, 100_000)]
    [InlineData(CompressionLevel.Optimal, 700_000)]
    public void A_rich_sample_fills_the_model_and_no_more(CompressionLevel level, int limit) =>
        Assert.InRange(Method.Train(Lines(Samples.Random(400_000, 1)), new() { Level = level }).Length, limit / 2, limit);

    [Fact]
    public void Entries_show_counts_and_what_follows()
    {
        TrainedModel model = Method.Load(Method.Train(Lines(Samples.Utf8("ab\nab\naab")), MethodSettings.Default));
        Assert.Equal(
            [("a", 4L, "then b a"), ("b", 3L, "then <end>"), ("<end>", 3L, "then a")],
            model.Entries.Select(entry => (entry.Label ?? Notation.Printable(entry.Bytes), entry.Count, entry.Group)));
    }

    [Fact]
    public void A_damaged_block_is_corrupt_data() => Method.AssertSurvivesDamage(Samples.Prose(500, 3), trials: 1000);

    [Fact]
    public void A_damaged_model_or_record_works_or_is_corrupt_data()
    {
        Random random = new(1);
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] damaged = [.. ModelBytes];
            damaged[random.Next(trial % 2 == 0 ? 1200 : damaged.Length)] = (byte)random.Next(256);
            TrainedModel model = Model;
            using ByteBuffer record = new(1 << 20);
            AllowCorruption(() => model = Method.Load(damaged));
            AllowCorruption(() => model.ExpandRecord(Samples.Random(trial % 20, trial), record));
            AssertRecordComesBack(model, [.. Samples.Prose(40, trial), .. Samples.Random(5, trial)]);
        }
    }

    [Theory]
    [InlineData("city.txt", 0.505)]
    [InlineData("hamlet.txt", 0.459)]
    [InlineData("street.txt", 0.444)]
    public void Records_are_far_smaller_than_FSST_makes_them(string file, double fsstRatio)
    {
        ReadOnlyMemory<byte>[] lines = Lines(Corpus.Read("records/" + file));
        TrainedModel model = Method.Load(Method.Train([.. lines.Where((_, index) => index % 2 == 0)], MethodSettings.Default));
        byte[][] records = [.. lines.Where((line, index) => index % 2 == 1 && !line.IsEmpty).Select(line => line.ToArray())];
        double packed = records.Sum(record => AssertRecordComesBack(model, record));
        Assert.InRange(packed / records.Sum(record => record.Length) / fsstRatio, 0, 0.8);
    }

    private static ReadOnlyMemory<byte>[] Lines(byte[] text) =>
        [.. Encoding.Latin1.GetString(text).Split('\n').Select(line => (ReadOnlyMemory<byte>)Encoding.Latin1.GetBytes(line))];

    private static int AssertRecordComesBack(TrainedModel model, byte[] record)
    {
        using ByteBuffer packed = new(), expanded = new();
        model.CompressRecord(record, packed);
        Assert.NotEqual(0xFF, packed.Span[0]);
        model.ExpandRecord(packed.Span, expanded);
        Assert.Equal(record, expanded.Span);
        return packed.Length;
    }

    private static void AllowCorruption(Action action)
    {
        if (Record.Exception(action) is { } failure)
        {
            Assert.Equal(CompressionError.CorruptData, Assert.IsType<CompressionException>(failure).Error);
        }
    }
}
