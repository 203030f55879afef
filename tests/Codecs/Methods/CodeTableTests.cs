using CsCheck;
using TextCompression.Codecs.Formats;
using static TextCompression.Tests.Support.Containers;

namespace TextCompression.Tests.Methods;

public class CodeTableTests
{
    public static TheoryData<string> Trainable =>
        [.. MethodCatalog.All.Where(method => method is ITrainable).Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Trainable))]
    public void The_same_sample_gives_the_same_table(string name)
    {
        Assert.Equal(Train(name, seed: 1).File, Train(name, seed: 1).File.AsSpan());
    }

    [Theory]
    [MemberData(nameof(Trainable))]
    public void Bytes_that_the_sample_never_held_come_back(string name)
    {
        CodeTable table = CodeTable.Read(Train(name, seed: 1).File);
        WriterSettings settings = Using(name + "+Stored") with { Method = new() { Table = table } };
        using RecordCodec codec = new(MethodChain.Parse(name), settings.Method);
        Samples.AnyBytes.ForAll(
            original =>
            {
                Assert.Equal(original, Read(settings.Write(original), new() { Table = table }).AsSpan());
                Assert.Equal(original, codec.Expand(codec.Compress(original).ToArray()));
            },
            cases: 40);
    }

    [Theory]
    [MemberData(nameof(Trainable))]
    public void Any_record_decodes_or_fails_with_a_named_error(string name)
    {
        using RecordCodec codec = new(MethodChain.Parse(name), new() { Table = Train(name, seed: 1) });
        Gen.Byte.Array[0, 40].ForAll(
            packed => Assert.True(Record.Exception(() => codec.Expand(packed).Length) is null or CompressionException),
            cases: 300);
    }

    [Theory]
    [MemberData(nameof(Trainable))]
    public void A_damaged_table_file_is_corrupt(string name)
    {
        byte[] file = Train(name, seed: 1).File;
        Gen.Int[0, file.Length - 1].ForAll(position =>
        {
            byte[] damaged = [.. file];
            damaged[position] ^= 4;
            Assert.Equal(CompressionError.CorruptData, ErrorOf(() => CodeTable.Read(damaged)));
            Assert.Equal(CompressionError.CorruptData, ErrorOf(() => CodeTable.Read(file[..position])));
        });
    }

    [Fact]
    public void Data_names_the_table_that_it_needs()
    {
        CodeTable table = Train("Huffman", seed: 1);
        byte[] packed = (Using("Huffman") with { Method = new() { Table = table } }).Write(Samples.Prose(100, 3));
        CompressionException missing = Assert.Throws<CompressionException>(() => Read(packed));
        CompressionException other = Assert.Throws<CompressionException>(
            () => Read(packed, new() { Table = Train("Huffman", seed: 2) }));
        Assert.Equal((CompressionError.CodeTableRequired, CompressionError.CodeTableMismatch), (missing.Error, other.Error));
        Assert.All([missing, other], failure => Assert.Contains(CodeTable.ShowId(table.Id), failure.Message));
    }

    private static CodeTable Train(string name, int seed) => CodeTable.Train(
        MethodCatalog.Get(name),
        [.. Samples.Prose(30_000, seed).Chunk(50).Select(record => (ReadOnlyMemory<byte>)record)],
        MethodSettings.Default);
}
