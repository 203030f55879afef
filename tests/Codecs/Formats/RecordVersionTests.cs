using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Formats;

/// <summary>A bare record names no id, so its first byte tells which model a method's name stands for.</summary>
public class RecordVersionTests
{
    private static readonly byte[] Record = Samples.Log(100_000, 1);

    [Theory]
    [InlineData("Columns", true)]
    [InlineData("Utf16+Columns", true)]
    [InlineData("Columns+Huffman", true)]
    [InlineData("Stored+Auto", true)]
    [InlineData("Auto+Huffman", true)]
    [InlineData("BlockSort", false)]
    [InlineData("Lzh+Auto", false)]
    public void A_record_is_marked_only_where_it_needs_version_2(string chain, bool isMarked)
    {
        using RecordCodec codec = new(MethodChain.Parse(chain), new());
        byte[] packed = codec.Compress(Record).ToArray();
        Assert.NotEqual(RecordCodec.StoredMark, packed[0]);
        Assert.Equal(isMarked, packed[0] == RecordCodec.SecondVersionMark);
        Assert.Equal(Record, codec.Expand(packed));
    }

    [Fact]
    public void One_codec_reads_records_of_both_versions()
    {
        using RecordCodec codec = new(MethodChain.Parse("Columns"), new());
        byte[] old = Convert.FromBase64String(File.ReadLines(GoldenFiles.Named("Columns1/lists.records").FullPath).First());
        byte[] text = codec.Expand(old).ToArray(), fresh = codec.Compress(text).ToArray();
        Assert.Equal(RecordCodec.SecondVersionMark, fresh[0]);
        Assert.Equal(text, codec.Expand(fresh));
        Assert.Equal(text, codec.Expand(old));
    }

    [Fact]
    public void Auto_cannot_name_a_later_id_in_a_record_without_the_mark()
    {
        using RecordCodec codec = new(MethodChain.Parse("Stored+Auto"), new());
        byte[] unmarked = codec.Compress(Record)[1..].ToArray();
        Assert.Contains("id 45 in version 1", Assert.Throws<CompressionException>(() => codec.Expand(unmarked)).Message);
    }

    [Fact]
    public void The_mark_alone_is_damage()
    {
        using RecordCodec codec = new(MethodChain.Parse("Columns"), new());
        Assert.Equal(CompressionError.CorruptData, Containers.ErrorOf(() => codec.Expand([RecordCodec.SecondVersionMark])));
    }
}
