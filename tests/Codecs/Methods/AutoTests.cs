using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Methods;

namespace TextCompression.Tests.Methods;

public class AutoTests
{
    private static readonly byte[] Log = Samples.Log(100_000, 1);

    [Theory]
    [InlineData(CompressionLevel.Fastest, "Zstd", "Zstd")]
    [InlineData(CompressionLevel.Optimal, "Columns", "BlockSort")]
    public void The_level_and_the_text_decide(CompressionLevel level, string forLog, string forProse)
    {
        Assert.Equal((forLog, forProse), (Pack(Log, level).Method, Pack(Samples.Prose(100_000, 1), level).Method));
    }

    [Fact]
    public void SmallestSize_mixes_and_never_loses_to_the_default()
    {
        Assert.Equal(
            "ContextMixing",
            Pack(Samples.Utf8(File.ReadAllText($"{Repository.Root}/docs/format.md")), CompressionLevel.SmallestSize).Method);
        Assert.All(Samples.EdgeCases, original =>
            Assert.InRange(Pack(original, CompressionLevel.SmallestSize).Length, 0, Pack(original).Length));
    }

    [Fact]
    public void SmallestSize_spends_nothing_on_notes()
    {
        static int NotesOf(CompressionLevel level)
        {
            using SourceBuffer source = new(new MemoryStream(TextCompressor.Compress(Samples.Log(40_000, 1), level: level)));
            return BlockHeader.Peek(source, out _).NotesLength;
        }

        Assert.NotEqual(0, NotesOf(CompressionLevel.Optimal));
        Assert.Equal(0, NotesOf(CompressionLevel.SmallestSize));
    }

    [Fact]
    public void A_sentence_takes_the_English_model()
    {
        Assert.Equal("ContextModel", Pack(Samples.Utf8("The meeting has been moved to the afternoon.")).Method);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    [InlineData(9_000_000)]
    public void Random_bytes_grow_by_at_most_a_thousandth_and_16_bytes(int length)
    {
        byte[] noise = Samples.Random(length, 1);
        Assert.All(Enum.GetValues<CompressionLevel>(), level =>
            Assert.InRange(TextCompressor.Compress(noise, level: level).Length, length, length + (length / 1000) + 16));
    }

    [Theory]
    [InlineData(1200)]
    [InlineData(1201)]
    public void A_log_in_UTF16_is_about_as_small_as_in_UTF8(int codePage)
    {
        byte[] wide = Encoding.GetEncoding(codePage).GetBytes('\uFEFF' + Encoding.UTF8.GetString(Log));
        Assert.Equal("Utf16+Columns", Pack(wide).Method);
        Assert.InRange(Pack(wide).Length, 1, Pack(Log).Length * 1.05);
        Assert.Equal(wide, TextCompressor.Expand(TextCompressor.Compress(wide)).AsSpan());
    }

    [Fact]
    public void Junk_before_a_log_does_not_hide_it()
    {
        Assert.Equal("Columns", Pack([.. Samples.Random(5000, 1), .. Log]).Method);
    }

    [Fact]
    public void The_trial_comes_within_a_twentieth_of_the_smaller_of_Columns_and_block_sorting()
    {
        Random random = new(1);
        byte[][] texts =
        [
            Log,
            Samples.Prose(100_000, 1),
            Samples.Lines(5000, _ => $"{random.Next()},{random.Next(1000)},{random.NextDouble():f4}"),
            Samples.Lines(3000, row => $"/usr/share/{random.GetString("abc", 2)}/lib{random.GetString("abcdefgh", 5)}/file{row}"),
            [.. Directory.GetFiles($"{Repository.Root}/src/Codecs/Methods").Order().SelectMany(File.ReadAllBytes)],
        ];
        Assert.All(texts, text => Assert.InRange(
            Pack(text).Length,
            1,
            1.05 * Math.Min(MethodCatalog.Get("Columns").Pack(text).Length, MethodCatalog.Get("BlockSort").Pack(text).Length)));
    }

    private static (string Method, int Length) Pack(byte[] original, CompressionLevel level = CompressionLevel.Optimal)
    {
        using PackedBlock block = Auto.Pack(original, new() { Level = level });
        return (string.Join("+", block.Stages.Select(stage => stage.Method.Name)), block.Payload.Length);
    }
}
