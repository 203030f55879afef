using System.IO.Hashing;

namespace TextCompression.Tests.Formats.Standard;

/// <summary>What only one of the standard formats has.</summary>
public class FormatFeatureTests
{
    private static readonly byte[] Text = Samples.Log(5000, 1);

    [Fact]
    public void A_gzip_header_may_have_every_optional_field()
    {
        byte[] header = [0x1F, 0x8B, 8, 0x1E, 1, 2, 3, 4, 0, 3, 2, 0, 7, 7, .. "app.log\0a comment\0"u8];
        byte[] packed = [.. header, .. Crc32.Hash(header)[..2], .. Streams.Write("GZip", Text)[10..]];
        Assert.Equal(Text, Streams.PeerRead("GZip", packed));
        Streams.Read("GZip", packed).AssertIs(Text);
        Assert.All(
            Enumerable.Range(0, header.Length + 2),
            length => Assert.Equal(CompressionError.TruncatedData, Streams.Read("GZip", packed[..length]).Failure?.Error));

        packed[15] ^= 1;
        Assert.Equal(CompressionError.CorruptData, Streams.Read("GZip", packed).Failure?.Error);
    }

    [Fact]
    public void A_gzip_member_behind_zeros_is_still_read()
    {
        byte[] member = Streams.Write("GZip", Text);
        Streams.Read("GZip", [.. member, .. new byte[4096], .. member]).AssertIs([.. Text, .. Text], warnings: 1);
    }

    [Fact]
    public void A_damaged_gzip_member_is_not_excused_by_a_sound_one_like_it()
    {
        byte[] member = Streams.PeerWrite("GZip", Text), damaged = [.. member];
        damaged[^8] ^= 1;
        Assert.Equal(CompressionError.CorruptData, Streams.Read("GZip", [.. damaged, .. member]).Failure?.Error);
    }

    [Fact]
    public void Bgzf_that_is_cut_between_two_blocks_is_cut_short()
    {
        const int EndBlockBytes = 28;
        byte[] original = Samples.Log(150_000, 2), whole = Tool.Run("bgzip", original, "-c");
        Streams.Read("GZip", [.. whole, .. whole]).AssertIs([.. original, .. original]);
        Streams.Read("GZip", [.. whole, .. Streams.Write("GZip", Text)]).AssertIs([.. original, .. Text]);
        foreach (byte[] behind in new byte[][] { [], new byte[100], [.. "junk"u8] })
        {
            ReadOutcome cut = Streams.Read("GZip", [.. whole[..^EndBlockBytes], .. behind]);
            Assert.Equal(CompressionError.TruncatedData, cut.Failure?.Error);
            Assert.Equal(original, cut.Bytes);
        }
    }

    [Fact]
    public void Skippable_zstd_frames_are_skipped_and_must_be_whole()
    {
        byte[] skippable = [0x5A, 0x2A, 0x4D, 0x18, 0, 0, 2, 0, .. new byte[2 << 16]], frame = Streams.Write("Zstd", Text);
        Streams.Read("Zstd", [.. skippable, .. frame, .. skippable, .. frame, .. skippable]).AssertIs([.. Text, .. Text]);
        Assert.Equal(CompressionError.TruncatedData, Streams.Read("Zstd", [.. frame, .. skippable[..^1]]).Failure?.Error);
    }

    [Theory]
    [InlineData("Zstd")]
    [InlineData("Xz")]
    public void Junk_is_damage_where_the_format_says_so(string format)
    {
        ReadOutcome reading = Streams.Read(format, [.. Streams.PeerWrite(format, Text), .. "and some other bytes"u8]);
        Assert.Equal(CompressionError.CorruptData, reading.Failure?.Error);
        Assert.Equal(Text, reading.Bytes);
    }

    [Theory]
    [InlineData("Zstd", "--long=31", 2L << 30)]
    [InlineData("Xz", "--lzma2=dict=192MiB,mf=hc3", 192L << 20)]
    public void A_large_window_needs_the_limit_raised(string format, string option, long window)
    {
        byte[] packed = Streams.PeerWrite(format, Text, option);
        CompressionException failure = Streams.Read(format, packed).Failure;
        Assert.Equal(CompressionError.LimitExceeded, failure?.Error);
        Assert.Contains("-MaxWindowBytes", failure.Message, StringComparison.Ordinal);
        Assert.NotNull(Streams.Read(format, packed, new() { MaxWindowBytes = window - 1 }).Failure);
        Streams.Read(format, packed, new() { MaxWindowBytes = window }).AssertIs(Text);
    }

    [Theory]
    [InlineData("--check=none")]
    [InlineData("--check=crc32")]
    [InlineData("--check=sha256")]
    [InlineData("--block-size=1000")]
    [InlineData("--block-size=1000", "--threads=2")]
    [InlineData("--x86", "--lzma2")]
    public void Xz_may_have_any_check_and_many_blocks_and_padding(params string[] options)
    {
        byte[] packed = Streams.PeerWrite("Xz", Text, options);
        Streams.Read("Xz", [.. packed, 0, 0, 0, 0, .. packed, .. new byte[8]]).AssertIs([.. Text, .. Text]);
    }

    [Theory]
    [InlineData("--check=crc32", 4)]
    [InlineData("--check=crc64", 8)]
    [InlineData("--check=sha256", 32)]
    public void Each_xz_check_is_verified(string option, int checkBytes)
    {
        const int IndexAndFooterBytes = 24;
        byte[] packed = Streams.PeerWrite("Xz", Text, option);
        packed[^(IndexAndFooterBytes + checkBytes)] ^= 1;
        Assert.Equal(CompressionError.CorruptData, Streams.Read("Xz", packed).Failure?.Error);
    }

    [Fact]
    public void The_checksum_of_a_whole_bzip2_stream_is_verified()
    {
        byte[] packed = Streams.PeerWrite("BZip2", Text);
        packed[^2] ^= 1;
        Assert.Equal(CompressionError.CorruptData, Streams.Read("BZip2", packed).Failure?.Error);
    }

    [Fact]
    public void What_is_not_supported_is_not_called_damage()
    {
        byte[] preset = Streams.Python("(lambda z: z.compress(data) + z.flush())(zlib.compressobj(zdict=b'INFO'))", Text);
        Assert.Equal(CompressionError.UnknownFormat, Streams.Read("ZLib", preset).Failure?.Error);
    }
}
