using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Standard;
using TextCompression.Codecs.Methods.Classic.LempelZiv;

namespace TextCompression.Tests.Formats.Standard;

public sealed class LzcFormatTests
{
    private static readonly LzcFormat Format = new();

    /// <summary>Fills a dictionary of any size and then changes its kind, so that both writers clear theirs.</summary>
    private static readonly byte[] Changing =
        [.. Samples.Log(500_000, 1), .. Samples.Random(150_000, 1), .. Samples.Repeat("a", 300_000), .. Samples.Prose(9000, 1)];

    [Fact]
    public void Edge_cases_come_back() =>
        Assert.All(Samples.EdgeCases, original => Assert.Equal(original, Read(Write(original))));

    [Theory]
    [InlineData("compress")]
    [InlineData("gzip")]
    public void Other_programs_read_our_files(string program)
    {
        foreach (int bits in new[] { 9, 10, 13, 16 })
        {
            Assert.Equal(Changing, Tool.Run(program, Write(Changing, bits), "-dc").AsSpan());
        }

        foreach (byte[] original in Samples.EdgeCases)
        {
            Assert.Equal(original, Tool.Run(program, Write(original), "-dc").AsSpan());
        }
    }

    [Fact]
    public void We_read_the_files_of_compress()
    {
        // What ncompress 4.2.4.6 writes with -b9 is damaged, and it cannot read that itself.
        for (int bits = 10; bits <= 16; bits++)
        {
            Assert.Equal(Changing, Read(Tool.Run("compress", Changing, "-cf", $"-b{bits}")).AsSpan());
        }

        foreach (byte[] original in Samples.EdgeCases)
        {
            Assert.Equal(original, Read(Tool.Run("compress", original, "-cf")).AsSpan());
        }
    }

    [Fact]
    public void Until_the_dictionary_is_full_our_file_is_that_of_compress()
    {
        byte[] original = Samples.Log(200_000, 1);
        Assert.Equal(Tool.Run("compress", original, "-c"), Write(original));
    }

    [Fact]
    public void A_file_is_a_block_behind_the_signature() =>
        Assert.Equal([0x1F, 0x9D, .. new Lzc().Pack(Changing)], Write(Changing));

    [Theory]
    [InlineData(1)]
    [InlineData(4099)]
    public void The_pieces_of_the_input_do_not_change_the_file(int pieceBytes) =>
        Assert.Equal(Write(Changing, bits: 12), Write(Changing, bits: 12, pieceBytes));

    [Fact]
    public void A_source_may_give_one_byte_at_a_time()
    {
        byte[] original = [.. Samples.Prose(20_000, 1), .. Samples.Random(5000, 1)];
        using MemoryStream text = new();
        Read(new Trickle(Write(original, bits: 10)), text);
        Assert.Equal(original, text.ToArray());
    }

    [Fact]
    public void Without_block_mode_256_is_the_first_phrase() =>
        Assert.Equal("aaa"u8.ToArray(), Read([0x1F, 0x9D, 16, 0x61, 0x00, 0x02]));

    [Theory]
    [InlineData("1F9D", CompressionError.TruncatedData)]
    [InlineData("1F9D9061", CompressionError.TruncatedData)]
    [InlineData("1F8B90", CompressionError.CorruptData)]
    [InlineData("1F9D88", CompressionError.CorruptData)]
    [InlineData("1F9D91", CompressionError.CorruptData)]
    [InlineData("1F9D900101", CompressionError.CorruptData)]
    public void A_fault_that_the_format_can_show_is_reported(string file, CompressionError error) =>
        Assert.Equal(error, Assert.Throws<CompressionException>(() => Read(Convert.FromHexString(file))).Error);

    [Fact]
    public void The_text_before_an_unknown_code_is_delivered()
    {
        using MemoryStream text = new();
        Assert.Throws<CompressionException>(() => Read(new MemoryStream([0x1F, 0x9D, 0x90, 0x61, 0xFE, 0x03]), text));
        Assert.Equal("a"u8.ToArray(), text.ToArray());
    }

    [Fact]
    public void A_cut_file_gives_the_start_of_the_text()
    {
        byte[] original = Samples.Prose(3000, 1), file = Write(original, bits: 9);
        for (int length = 0; length < file.Length; length++)
        {
            using MemoryStream text = new();
            Exception failure = Record.Exception(() => Read(new MemoryStream(file, 0, length), text));
            Assert.True(failure is null or CompressionException { Error: CompressionError.TruncatedData }, failure?.ToString());
            Assert.Equal(original[..(int)text.Length], text.ToArray());
        }
    }

    [Fact]
    public void A_changed_byte_is_reported_or_gives_some_text()
    {
        byte[] file = Write(Samples.Log(5000, 1), bits: 10);
        Random random = new(1);
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] damaged = [.. file];
            damaged[random.Next(file.Length)] = (byte)random.Next(256);
            Exception failure = Record.Exception(() => Read(damaged));
            Assert.True(failure is null or CompressionException, failure?.ToString());
        }
    }

    private static byte[] Write(byte[] original, int bits = 16, int pieceBytes = 1 << 20)
    {
        using MemoryStream file = new();
        MethodSettings settings = new() { Options = OptionValues.None.With(Lzc.CodeBits, bits) };
        using FormatWriter writer = Format.CreateWriter(file, new() { Method = settings });
        for (int start = 0; start < original.Length; start += pieceBytes)
        {
            writer.Write(original.AsSpan(start, Math.Min(pieceBytes, original.Length - start)));
        }

        writer.Finish();
        return file.ToArray();
    }

    private static byte[] Read(byte[] file)
    {
        using MemoryStream text = new();
        Read(new MemoryStream(file), text);
        return text.ToArray();
    }

    private static void Read(Stream file, Stream text)
    {
        using SourceBuffer source = new(file);
        using FormatReader reader = Format.CreateReader(source, new());
        reader.CopyTo(text, long.MaxValue, CancellationToken.None);
    }

    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(1, count));
    }
}
