using TextCompression.Codecs.Formats;

namespace TextCompression.Tests.Formats.Standard;

public class StandardReaderTests
{
    private static readonly byte[] Short = Samples.Log(900, 1);
    private static readonly byte[] Long = Samples.Log(600_000, 2);

    public static TheoryData<string> Formats => ["GZip", "ZLib", "Deflate", "Zstd", "Brotli", "Xz", "BZip2", "Lz4", "Lzma"];

    public static TheoryData<string> Checked => ["GZip", "ZLib", "Zstd", "Xz", "Lz4"];

    public static TheoryData<string> Joinable => ["GZip", "ZLib", "Zstd", "Xz", "BZip2", "Lz4", "Lzma"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void We_read_what_their_own_programs_write(string format)
    {
        foreach (byte[] original in new[] { [], [0], Short, Long, Samples.Random(200_000, 3), new byte[1 << 20] })
        {
            Streams.Read(format, Streams.PeerWrite(format, original)).AssertIs(original);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_at_any_byte_is_noticed_after_a_true_start(string format)
    {
        foreach (byte[] original in new[] { [], Short })
        {
            byte[] packed = Streams.PeerWrite(format, original);
            for (int length = 0; length < packed.Length; length++)
            {
                ReadOutcome cut = Streams.Read(format, packed[..length]);
                Assert.Equal((length, CompressionError.TruncatedData), (length, cut.Failure?.Error));
                Assert.True(original.AsSpan().StartsWith(cut.Bytes));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_readable_start_comes_before_the_error(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Long, format == "Lz4" ? ["-B4"] : []);
        ReadOutcome cut = Streams.Read(format, packed[..(packed.Length * 3 / 4)]);
        Assert.Equal(CompressionError.TruncatedData, cut.Failure?.Error);
        Assert.InRange(cut.Bytes.Length, Long.Length / 2, Long.Length);
        Assert.True(Long.AsSpan().StartsWith(cut.Bytes));
    }

    [Theory]
    [MemberData(nameof(Checked))]
    public void All_the_text_comes_before_an_error_in_the_trailer(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Short);
        packed[^2] ^= 1;
        ReadOutcome damaged = Streams.Read(format, packed);
        Assert.Equal(CompressionError.CorruptData, damaged.Failure?.Error);
        Assert.Equal(Short, damaged.Bytes);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_changed_byte_gives_our_own_error_or_no_harm(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Short);
        for (int index = 0; index < packed.Length; index++)
        {
            byte[] damaged = [.. packed];
            damaged[index] ^= (byte)(1 << (index % 8));
            ReadOutcome reading = Streams.Read(format, damaged);
            bool hasChecksum = format is not ("Deflate" or "Brotli" or "Lzma");
            Assert.True(reading.Failure is not null || !hasChecksum || reading.Bytes.SequenceEqual(Short), $"Byte {index}");
        }
    }

    [Theory]
    [MemberData(nameof(Joinable))]
    public void Joined_streams_read_as_one_and_only_a_cut_between_them_passes(string format)
    {
        byte[] empty = Streams.PeerWrite(format, []), first = Streams.PeerWrite(format, Short);
        Streams.Read(format, [.. empty, .. first, .. empty, .. empty, .. Streams.PeerWrite(format, Long), .. first, .. empty])
            .AssertIs([.. Short, .. Long, .. Short]);
        for (int length = 1; length < 40; length++)
        {
            ReadOutcome cut = Streams.Read(format, [.. first, .. first[..length]]);
            Assert.NotNull(cut.Failure);
            Assert.True(cut.Bytes.AsSpan().StartsWith(Short));
        }
    }

    [Theory]
    [InlineData("GZip")]
    [InlineData("ZLib")]
    [InlineData("Deflate")]
    [InlineData("Brotli")]
    [InlineData("BZip2")]
    [InlineData("Lz4")]
    [InlineData("Lzma")]
    public void Padding_or_junk_after_whole_data_is_one_warning(string format)
    {
        foreach (byte[] original in new[] { [], Short, Long })
        {
            byte[] packed = Streams.PeerWrite(format, original);
            foreach (byte[] junk in new[] { [0], [10], new byte[8], new byte[100_000], Samples.Prose(100_000, 1), [0, 0, 7] })
            {
                Streams.Read(format, [.. packed, .. junk]).AssertIs(original, warnings: 1);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Cancelling_stops_a_reader(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Short);
        ReaderSettings settings = new() { Cancellation = new(canceled: true) };
        Assert.ThrowsAny<OperationCanceledException>(() => Streams.Read(format, packed, settings));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_source_may_give_a_few_bytes_at_a_time_and_its_failure_is_not_called_damage(string format)
    {
        byte[] packed = Streams.PeerWrite(format, Long);
        Read(new Trickle(packed, failAt: -1)).AssertIs(Long);
        Assert.Equal("The disk failed.", Assert.Throws<IOException>(() => Read(new Trickle(packed, packed.Length / 2))).Message);

        ReadOutcome Read(Stream stream)
        {
            using SourceBuffer source = new(stream);
            return ReadOutcome.Of(settings => FormatCatalog.Named(format).CreateReader(source, settings));
        }
    }

    private sealed class Trickle(byte[] bytes, int failAt) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => failAt >= 0 && Position >= failAt
            ? throw new IOException("The disk failed.")
            : base.Read(buffer, offset, Math.Min(count, 1 + (int)(Position % 7)));
    }
}
