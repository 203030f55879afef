using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

/// <summary>Raw deflate has no checksum to hide behind, so here our decoder meets zlib's alone.</summary>
public class InflaterTests
{
    private const string Strategies = "zlib.Z_DEFAULT_STRATEGY, zlib.Z_FILTERED, zlib.Z_HUFFMAN_ONLY, zlib.Z_RLE, zlib.Z_FIXED";

    [Theory]
    [InlineData("Deflate", -15)]
    [InlineData("ZLib", 15)]
    [InlineData("ZLib", 9)]
    public void Every_strategy_of_zlib_decodes_and_its_end_is_known(string format, int windowBits)
    {
        // Bytes whose counts halve from one to the next get the longest codes that deflate has.
        Random random = new(1);
        byte[] skewed = [.. Enumerable.Range(0, 100_000).Select(_ => (byte)int.TrailingZeroCount(random.Next()))];
        byte[] original = [.. Samples.Log(500_000, 1), .. skewed, .. Samples.Random(70_000, 2), .. new byte[600_000]];
        for (int strategy = 0; strategy < 5; strategy++)
        {
            byte[] packed = Streams.Python(
                "(lambda z: z.compress(data[:999]) + z.flush(zlib.Z_SYNC_FLUSH) + z.compress(data[999:]) + z.flush())"
                    + $"(zlib.compressobj(6, 8, {windowBits}, {9 - (2 * strategy)}, ({Strategies})[{strategy}]))",
                original);
            Streams.Read(format, packed).AssertIs(original);
            Streams.Read(format, [.. packed, .. packed[^4..]]).AssertIs(original, warnings: 1);
            Assert.Equal(CompressionError.TruncatedData, Streams.Read(format, packed[..^1]).Failure?.Error);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(700)]
    [InlineData(4000)]
    public void Damaged_data_gets_the_verdict_and_the_bytes_of_zlib(int length)
    {
        byte[] sound = Streams.PeerWrite("Deflate", Samples.Log(length, 1));
        (string Name, byte[] Bytes)[] files = [.. Damage.All(sound, seed: length)];
        string[] verdicts = AskZLib(files.Select(file => file.Bytes));
        Assert.Equal(files.Length, verdicts.Length);
        foreach (((string name, byte[] bytes), string expected) in files.Zip(verdicts))
        {
            ReadOutcome ours = Streams.Read("Deflate", bytes);
            string content = $"{ours.Bytes.Length} {System.IO.Hashing.Crc32.HashToUInt32(ours.Bytes)}";
            string verdict = ours.Failure?.Error switch
            {
                null => $"{(ours.Warnings.Count > 0 ? "followed" : "whole")} {content}",
                CompressionError.TruncatedData => $"cut {content}",
                _ => "damaged",
            };
            Assert.Equal((name, expected), (name, verdict));
        }
    }

    [Fact]
    public void A_gzip_member_cannot_copy_from_the_one_before_it()
    {
        byte[] text = Samples.Log(300, 1), first = Streams.PeerWrite("GZip", text);
        byte[] copies = Streams.Python("(lambda z: z.compress(data) + z.flush())(zlib.compressobj(6, 8, -15, zdict=data))", text);
        ReadOutcome reading = Streams.Read("GZip", [.. first, .. first[..10], .. copies, .. first[^8..]]);
        Assert.Equal(CompressionError.CorruptData, reading.Failure?.Error);
    }

    private static string[] AskZLib(IEnumerable<byte[]> files)
    {
        const string Script = """
            import sys, zlib
            for line in sys.stdin:
                stream = zlib.decompressobj(-15)
                try:
                    text = stream.decompress(bytes.fromhex(line))
                    print('cut' if not stream.eof else 'followed' if stream.unused_data else 'whole', len(text), zlib.crc32(text))
                except zlib.error:
                    print('damaged')
            """;
        byte[] lines = Samples.Utf8(string.Concat(files.Select(file => Convert.ToHexString(file) + "\n")));
        return System.Text.Encoding.ASCII.GetString(Tool.Run("python3", lines, "-c", Script))
            .TrimEnd().ReplaceLineEndings("\n").Split('\n');
    }
}
