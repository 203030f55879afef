using CsCheck;

namespace TextCompression.Tests.Methods.Classic.Packing;

/// <summary>Adds the checks of trained tables.</summary>
public abstract class RankedMethodTests : TracedMethodTests
{
    private static readonly ReadOnlyMemory<byte>[] Sample =
        [.. Enumerable.Range(0, 60).Select(seed => (ReadOnlyMemory<byte>)Samples.Prose(seed, seed))];

    private ITrainable Trainable => (ITrainable)Method;

    [Fact]
    public void A_trained_table_takes_any_bytes_as_a_block_and_as_a_record()
    {
        ReadOnlyMemory<byte>[][] samples = [Sample, [Samples.Utf8("a")], [Samples.Random(9000, 1)]];
        foreach (MethodSettings settings in Variants.Prepend(MethodSettings.Default))
        {
            TrainedModel[] models = [.. samples.Select(sample => Trainable.Load(Trainable.Train(sample, settings)))];
            Gen.OneOf(Gen.Byte.Array[1, 20], Gen.Select(Gen.Int[1, 60], Gen.Int, Samples.Prose))
                .ForAll(original => Assert.All(models, model => AssertComesBack(model, original)), cases: 40);
        }
    }

    [Fact]
    public void Short_records_shrink()
    {
        TrainedModel model = Train();
        using ByteBuffer packed = new();
        for (int seed = 100; seed < 200; seed++)
        {
            model.CompressRecord(Samples.Prose(30, seed), packed);
        }

        Assert.InRange(packed.Length, 1500, 2700);
    }

    [Fact]
    public void A_trained_table_has_the_counts_of_its_sample() =>
        Assert.Equal(Sample.Sum(record => record.Length), Train().Entries.Sum(row => row.Count * row.Bytes.Length));

    [Fact]
    public void Any_bytes_load_or_decode_or_are_corrupt()
    {
        byte[] table = Trainable.Train(Sample, MethodSettings.Default);
        Gen.Select(Gen.Int[0, table.Length - 1], Gen.Byte, Gen.Byte.Array[0, 30]).ForAll(
            trial =>
            {
                byte[] damaged = [.. table];
                damaged[trial.Item1] = trial.Item2;
                using ByteBuffer text = new();
                Exception failure = Record.Exception(() =>
                {
                    TrainedModel model = Trainable.Load(damaged);
                    Assert.NotEmpty(model.Entries.ToArray());
                    AssertComesBack(model, [.. trial.Item3, 0]);
                    model.ExpandRecord(trial.Item3, text);
                });
                Assert.True(failure is null or CompressionException { Error: CompressionError.CorruptData }, failure?.ToString());
            },
            cases: 400);
    }

    [Fact]
    public void A_symbol_listed_twice_is_corrupt() => AssertCorrupt([1, 65, 65, 1, 1, 0], 1, "twice");

    /// <summary>Text in which the symbols from '!' upwards have falling counts, so that each one's rank is known.</summary>
    private protected static string Ranked(int symbols) =>
        string.Concat(Enumerable.Range(0, symbols).Select(rank => new string(Symbol(rank), 2 * (symbols - rank))));

    private protected static char Symbol(int rank) => (char)('!' + rank);

    private protected TrainedModel Train(MethodSettings settings = null) =>
        Trainable.Load(Trainable.Train(Sample, settings ?? MethodSettings.Default));

    private static void AssertComesBack(TrainedModel model, byte[] original)
    {
        using ByteBuffer packed = new();
        using ByteBuffer text = new();
        model.CompressRecord(original, packed);
        model.ExpandRecord(packed.Span, text);
        Assert.Equal(original, text.ToArray());

        packed.Clear();
        text.Span.Clear();
        model.Compress(original, packed, MethodSettings.Default);
        model.Expand(packed.Span, text.Span, MethodSettings.Default);
        Assert.Equal(original, text.ToArray());
    }
}
