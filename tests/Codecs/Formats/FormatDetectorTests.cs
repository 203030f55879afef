using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats;

public class FormatDetectorTests
{
    private static readonly byte[] Text = Samples.Log(700, 1);

    public static TheoryData<string> Formats => ["GZip", "ZLib", "Deflate", "Zstd", "Brotli", "Xz", "BZip2", "Lz4", "Lzma"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Content_decides_whatever_the_extension_says(string format)
    {
        foreach (byte[] original in new[] { Text, Samples.Repeat("a long file\n", 1_500_000), Samples.Random(100_000, 1) })
        {
            byte[] packed = Streams.PeerWrite(format, original);
            Assert.Equal(format, Detect(packed).Name);
            Assert.Equal(format, Detect(packed, "a.gz").Name);
        }

        Assert.Equal(format, DetectOrPlain(Streams.PeerWrite(format, Text))?.Name);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_file_with_its_extension_is_cut_short(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Text);
        for (int length = 0; length < packed.Length; length++)
        {
            using SourceBuffer source = new(new MemoryStream(packed[..length]));
            ReadOutcome cut = ReadOutcome.Of(settings =>
                FormatDetector.DetectOrPlain(source, null, FormatCatalog.Named(format)).CreateReader(source, settings));
            Assert.Equal((length, CompressionError.TruncatedData), (length, cut.Failure?.Error));
        }
    }

    [Theory]
    [InlineData(0, 15)]
    [InlineData(1, 15)]
    [InlineData(4, 15)]
    [InlineData(6, 15)]
    [InlineData(9, 15)]
    [InlineData(6, 12)]
    public void Zlib_that_is_cut_anywhere_after_its_header_is_cut_short_though_nothing_names_it(int level, int windowBits)
    {
        foreach (byte[] original in new[] { Text, Samples.Utf8("hello world"), Samples.Prose(5000, 1) })
        {
            byte[] packed = Streams.Python($"zlib.compress(data, {level}, {windowBits})", original);

            // The header x^ is text, and so may the next byte or two be.
            foreach (byte[] cut in Enumerable.Range(2, packed.Length - 2).Select(length => packed[..length])
                .Where(cut => !System.Text.Ascii.IsValid(cut) || cut.Any(value => value < '\t')))
            {
                Assert.Equal(("ZLib", "ZLib"), (Detect(cut).Name, DetectOrPlain(cut)?.Name));
                Assert.Equal(CompressionError.TruncatedData, Streams.Read("ZLib", cut).Failure?.Error);
            }
        }
    }

    [Fact]
    public void Text_in_a_code_page_that_decodes_as_zlib_is_plain_unless_its_name_says_zlib()
    {
        byte[] text = [.. "HKKLM"u8, 0xFC];
        Assert.Equal(CompressionError.TruncatedData, Streams.Read("ZLib", text).Failure?.Error);
        Assert.Null(DetectOrPlain(text));
        Assert.Equal("ZLib", Detect(text, "keys.zz").Name);
    }

    [Theory]
    [InlineData("HKLM")]
    [InlineData("80 requests a second\n")]
    [InlineData("x^2 + y^2 = 1\n")]
    [InlineData("BZh9 is how bzip2 starts\n")]
    [InlineData("PK is how zip starts\n")]
    public void Text_that_starts_like_a_signature_is_plain(string text)
    {
        Assert.Null(DetectOrPlain(Samples.Utf8(text)));
        Assert.Equal(CompressionError.UnknownFormat, Assert.Throws<CompressionException>(() => Detect(Samples.Utf8(text))).Error);
    }

    [Fact]
    public void Large_data_that_starts_like_a_stored_brotli_block_is_not_brotli()
    {
        byte[] data = [0xF8, 0xFF, 0xFF, 0x1F, .. Samples.Random(2 << 20, 1)];
        Assert.True(Streams.Read("Brotli", data).Bytes.Length > 1 << 20);
        Assert.Null(DetectOrPlain(data));
    }

    [Fact]
    public void Raw_deflate_may_start_like_zlib()
    {
        // A stored block of 29 bytes with a padding bit set, and then an empty last block.
        byte[] packed = [0x08, 29, 0, 226, 255, .. Text[..29], 3, 0];
        Assert.Equal("Deflate", Detect(packed).Name);
    }

    [Fact]
    public void Zlib_is_found_where_deflate_was_named()
    {
        using SourceBuffer source = new(new MemoryStream(Streams.Write("ZLib", Text)));
        Assert.Equal("ZLib", FormatDetector.Detect(source, FormatCatalog.Named("Deflate")).Name);
        Assert.Equal(0, source.Position);
    }

    private static StandardFormat Detect(byte[] data, string path = "")
    {
        using SourceBuffer source = new(new MemoryStream(data));
        return FormatDetector.Detect(source, null, FormatCatalog.ForPath(path));
    }

    private static StandardFormat DetectOrPlain(byte[] data)
    {
        using SourceBuffer source = new(new MemoryStream(data));
        return FormatDetector.DetectOrPlain(source, null, null);
    }
}
