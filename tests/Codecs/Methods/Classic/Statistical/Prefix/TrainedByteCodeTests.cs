using CsCheck;
using TextCompression.Codecs.Methods.Classic.Statistical;

namespace TextCompression.Tests.Methods.Classic.Statistical.Prefix;

public class TrainedByteCodeTests
{
    public static TheoryData<string> Names => ["Huffman", "ShannonFano", "ChansonPang", "CaseShift"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Blocks_and_records_come_back_whatever_the_sample_held(string name)
    {
        foreach (byte[] sample in (byte[][])[[(byte)'a'], Samples.Prose(20_000, 1), Samples.Random(5000, 2)])
        {
            TrainedModel model = Load(name, Train(name, sample));
            Samples.AnyBytes.ForAll(bytes => AssertRoundTrip(model, bytes), cases: 30);
            Assert.All(Samples.EdgeCases, bytes => AssertRoundTrip(model, bytes));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_table_is_nearly_as_good_as_the_own_and_shows_the_counts_of_its_sample(string name)
    {
        byte[] sample = Samples.Prose(50_000, 1), text = Samples.Prose(50_000, 2);
        TrainedModel model = Load(name, Train(name, sample));
        Assert.Equal(sample.Length, model.Entries.Sum(entry => entry.Count * entry.Bytes.Length));

        using ByteBuffer packed = new();
        model.Compress(text, packed, MethodSettings.Default);
        Assert.InRange(packed.Length, 1, 1.02 * MethodOf(name).Pack(text, SettingsOf(name)).Length);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_bytes_are_a_record_or_damage(string name)
    {
        TrainedModel model = Load(name, Train(name, Samples.Log(5000, 1)));
        Gen.OneOf(Gen.Byte, Gen.Const((byte)255)).Array[0, 50].ForAll(
            bytes =>
            {
                using ByteBuffer record = new();
                AssertDoneOrCorrupt(Record.Exception(() => model.ExpandRecord(bytes, record)));
                Assert.InRange(record.Length, 0, (8 * bytes.Length) + 1);
            },
            cases: 300);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_changed_model_is_refused_or_still_lossless(string name)
    {
        byte[] model = Train(name, Samples.Log(5000, 1)), text = [.. Samples.Random(2000, 1), .. Samples.Log(100, 2)];
        Gen.Select(Gen.Int[0, model.Length - 1], Gen.Int[0, 7]).ForAll(
            change =>
            {
                byte[] changed = [.. model];
                changed[change.Item1] ^= (byte)(1 << change.Item2);
                TrainedModel loaded = null;
                AssertDoneOrCorrupt(Record.Exception(() => loaded = Load(name, changed)));
                if (loaded is not null)
                {
                    AssertRoundTrip(loaded, text);
                }
            },
            cases: 300);
    }

    private static Method MethodOf(string name) => name switch
    {
        "Huffman" => new Huffman(),
        "ShannonFano" => new ShannonFano(),
        _ => new ChansonPang(),
    };

    private static MethodSettings SettingsOf(string name) =>
        new() { Options = OptionValues.None.With(ChansonPang.CaseShift, name == "CaseShift") };

    private static byte[] Train(string name, byte[] sample) => ((ITrainable)MethodOf(name)).Train([sample], SettingsOf(name));

    private static TrainedModel Load(string name, byte[] model) => ((ITrainable)MethodOf(name)).Load(model);

    private static void AssertDoneOrCorrupt(Exception failure) =>
        Assert.True(failure is null or CompressionException { Error: CompressionError.CorruptData }, failure?.ToString());

    private static void AssertRoundTrip(TrainedModel model, byte[] bytes)
    {
        using ByteBuffer block = new(), record = new(), expanded = new();
        model.Compress(bytes, block, MethodSettings.Default);
        model.Expand(block.Span, expanded.Append(bytes.Length), MethodSettings.Default);
        if (bytes.Length > 0)
        {
            model.CompressRecord(bytes, record);
            model.ExpandRecord(record.Span, expanded);
        }

        Assert.Equal([.. bytes, .. bytes], expanded.Span);
    }
}
