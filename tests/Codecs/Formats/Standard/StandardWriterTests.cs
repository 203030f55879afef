using System.IO.Compression;
using TextCompression.Codecs.Formats;
using CompressionLevel = TextCompression.Codecs.CompressionLevel;

namespace TextCompression.Tests.Formats.Standard;

public class StandardWriterTests
{
    private static readonly byte[] Large = Samples.Log((2 << 20) + 12_345, 1);

    public static TheoryData<string> Formats => ["GZip", "ZLib", "Deflate", "Zstd", "Brotli"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Their_own_programs_read_what_we_write(string format)
    {
        foreach (byte[] original in new[] { [], Samples.Random(70_000, 1), Large[..(1 << 20)], Large[..((1 << 20) + 1)], Large })
        {
            Assert.Equal(original, Streams.PeerRead(format, Streams.Write(format, original)).AsSpan());
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_level_comes_back(string format)
    {
        foreach (CompressionLevel level in Enum.GetValues<CompressionLevel>())
        {
            WriterSettings settings = new() { Method = new() { Level = level } };
            foreach (byte[] original in new[] { [], [0], Large[..5000], Samples.Repeat("one line\n", 1_100_000) })
            {
                Streams.Read(format, Streams.Write(format, original, settings)).AssertIs(original);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Neither_the_calls_nor_the_threads_nor_a_wrong_length_change_the_output(string format)
    {
        byte[] whole = Streams.Write(format, Large, new() { Threads = 1 });
        Assert.Equal(whole, Streams.Write(format, Large, new() { Threads = 3, ExpectedLength = 7 }, step: 61).AsSpan());
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Cancelling_stops_a_writer(string format)
    {
        WriterSettings settings = new() { Method = new() { Cancellation = new(canceled: true) } };
        Assert.ThrowsAny<OperationCanceledException>(() => Streams.Write(format, Large, settings));
    }

    [Fact]
    public void A_large_gzip_is_one_member_and_hardly_larger_than_a_serial_one()
    {
        byte[] packed = Streams.Write("GZip", Large);
        Assert.Equal(Large, Streams.Python("zlib.decompressobj(31).decompress(data)", packed).AsSpan());

        using MemoryStream serial = new();
        using (GZipStream peer = new(serial, CompressionMode.Compress, leaveOpen: true))
        {
            peer.Write(Large);
        }

        Assert.InRange(packed.Length, 1, serial.Length * 1.005);
    }

    [Fact]
    public void Zstd_workers_write_the_same_frame_and_can_be_abandoned()
    {
        byte[] original = [.. Large, .. Large, .. Large, .. Large, .. Large];
        WriterSettings settings = new() { Threads = 3 };
        using (FormatWriter abandoned = ((WritableFormat)FormatCatalog.Named("Zstd")).CreateWriter(Stream.Null, settings))
        {
            abandoned.Write(original);
        }

        byte[] packed = Streams.Write("Zstd", original, settings);
        Assert.Equal(packed, Streams.Write("Zstd", original, new() { Threads = 1 }, step: 100_001).AsSpan());
        Assert.Equal(original, Streams.PeerRead("Zstd", packed).AsSpan());
    }

    [Fact]
    public void A_zstd_frame_carries_its_checksum()
    {
        const int ChecksumFlag = 4;
        Assert.All([[], Large], (byte[] text) => Assert.Equal(ChecksumFlag, Streams.Write("Zstd", text)[4] & ChecksumFlag));
    }
}
