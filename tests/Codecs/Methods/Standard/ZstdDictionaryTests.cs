using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Methods.Standard;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Methods.Standard;

public class ZstdDictionaryTests
{
    private static readonly CodeTable Table = Train(Lines(150_000, 1));
    private static readonly byte[] Text = Samples.Log(2000, 2);

    [Fact]
    public void The_same_sample_gives_the_same_table_with_its_text_as_rows()
    {
        Assert.Equal(Table.File, Train(Lines(150_000, 1)).File);
        Assert.Equal("hello"u8, Train([Samples.Utf8("hello")]).Model.Entries.Single().Bytes.AsSpan().TrimStart((byte)0));
    }

    [Fact]
    public void Any_sample_trains_a_table_that_takes_any_record()
    {
        foreach (byte[] sample in Samples.EdgeCases.Where(bytes => bytes.Length > 0).Append(Samples.Repeat("a", 200_000)))
        {
            TrainedModel model = Train([sample]).Model;
            Assert.All([sample, Text], record => AssertComesBack(model, record));
        }

        foreach (byte[] record in Samples.EdgeCases.Where(bytes => bytes.Length > 0).Append(Samples.Log(300_000, 3)))
        {
            AssertComesBack(Table.Model, record);
        }
    }

    [Fact]
    public void Single_lines_shrink()
    {
        byte[][] records = Lines(10_000, 4);
        int packedBytes = records.Sum(record => CompressRecord(Table.Model, record).Length);
        Assert.True(packedBytes < 0.6 * records.Sum(record => record.Length));
    }

    [Fact]
    public void Any_bytes_as_a_record_or_a_dictionary_work_or_are_corrupt_data() => Samples.AnyBytes.ForAll(bytes =>
    {
        AssertWorksOrIsCorrupt(() => ExpandRecord(Table.Model, bytes));
        AssertWorksOrIsCorrupt(() => ExpandRecord(Table.Model, [0xFE, .. bytes]));
        byte[] damaged = [.. Table.File];
        damaged[8 + (bytes.Length % 150)] = bytes.LastOrDefault();
        AssertWorksOrIsCorrupt(() => CompressRecord(new Zstd().Load(damaged), Text));
    });

    [Fact]
    public void The_zstd_program_uses_the_table_both_ways()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, Table.File);
            Assert.Equal(Text, Streams.PeerRead("Zstd", WriteWithTable(), "-D", path));
            byte[] withAndWithout = [.. Streams.PeerWrite("Zstd", Text, "-D", path), .. Streams.Write("Zstd", Text)];
            Streams.Read("Zstd", withAndWithout, new() { Table = Table }).AssertIs([.. Text, .. Text]);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void A_missing_or_different_table_is_named_by_its_id()
    {
        CompressionException missing = Streams.Read("Zstd", WriteWithTable()).Failure;
        CompressionException different = Streams.Read("Zstd", WriteWithTable(), new() { Table = Train([Text]) }).Failure;
        Assert.Equal((CompressionError.CodeTableRequired, CompressionError.CodeTableMismatch), (missing.Error, different.Error));
        Assert.All(
            [missing, different],
            failure => Assert.Contains(CodeTable.ShowId(Table.Id), failure.Message, StringComparison.Ordinal));
    }

    private static byte[] WriteWithTable() =>
        Streams.Write("Zstd", Text, new WriterSettings { Method = new() { Table = Table } });

    private static byte[][] Lines(int length, int seed) =>
        [.. Encoding.UTF8.GetString(Samples.Log(length, seed)).TrimEnd().Split('\n').Select(Samples.Utf8)];

    private static CodeTable Train(byte[][] sample) =>
        CodeTable.Train(new Zstd(), [.. sample.Select(record => (ReadOnlyMemory<byte>)record)], MethodSettings.Default);

    private static byte[] CompressRecord(TrainedModel model, byte[] record)
    {
        using ByteBuffer packed = new();
        model.CompressRecord(record, packed);
        return packed.ToArray();
    }

    private static byte[] ExpandRecord(TrainedModel model, byte[] packed)
    {
        using ByteBuffer record = new(Limits.StageBytes);
        model.ExpandRecord(packed, record);
        return record.ToArray();
    }

    private static void AssertComesBack(TrainedModel model, byte[] record) =>
        Assert.Equal(record, ExpandRecord(model, CompressRecord(model, record)).AsSpan());

    private static void AssertWorksOrIsCorrupt(Action action)
    {
        Exception failure = Record.Exception(action);
        Assert.True(failure is null or CompressionException { Error: CompressionError.CorruptData }, failure?.ToString());
    }
}
