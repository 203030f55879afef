using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

public class Lz4Tests
{
    private static readonly byte[] Short = Samples.Log(300, 1);

    [Theory]
    [InlineData("-1")]
    [InlineData("-9 -B4 -BD")]
    [InlineData("-B100 -BD -BX")]
    [InlineData("-B5 -BX --no-frame-crc")]
    [InlineData("-l")]
    public void Frames_of_any_kind_give_the_programs_bytes(string options)
    {
        byte[] mixed = [.. Samples.Log(150_000, 2), .. Samples.Random(140_000, 3), .. Samples.Log(150_000, 2)];
        byte[][] originals = [[], [0], mixed, new byte[options == "-l" ? 9 << 20 : 70_000], Short];
        byte[] packed = [.. originals.SelectMany(original => Streams.PeerWrite("Lz4", original, options.Split(' ')))];
        Streams.Read("Lz4", packed).AssertIs([.. originals.SelectMany(original => original)]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100_000)]
    public void Skippable_frames_may_stand_anywhere_and_what_follows_them_tells_the_format(int length)
    {
        byte[] skippable = [0x5A, 0x2A, 0x4D, 0x18, .. BitConverter.GetBytes(length), .. Samples.Random(length, 1)];
        byte[] frame = Streams.PeerWrite("Lz4", Short), legacy = Streams.PeerWrite("Lz4", Short, "-l");
        byte[] packed = [.. skippable, .. skippable, .. legacy, .. skippable, .. legacy, .. frame, .. skippable];
        Peer.AssertReadsAlike("Lz4", packed);
        Assert.Equal("Lz4", Detect(packed));
        Assert.Equal("Zstd", Detect([.. skippable, .. Streams.PeerWrite("Zstd", Short)]));
    }

    [Fact]
    public void A_frame_is_held_to_the_length_that_it_declares()
    {
        string path = Path.GetTempFileName();
        File.WriteAllBytes(path, Short);
        byte[] packed = Tool.Run("lz4", [], "-c", "--content-size", "--no-frame-crc", path);
        File.Delete(path);
        Streams.Read("Lz4", packed).AssertIs(Short);

        const int HeaderBytes = 15;
        byte[] blockTwice = [.. packed[..^4], .. packed[HeaderBytes..]];
        Assert.Equal(CompressionError.CorruptData, Streams.Read("Lz4", blockTwice).Failure?.Error);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("-B100 -BD -BX --no-frame-crc")]
    public void What_the_program_calls_damaged_is_never_called_sound(string options)
    {
        byte[] frame = Streams.PeerWrite("Lz4", Short, options.Split(' '));
        Peer.AssertNoDamagePasses("Lz4", Damage.All([.. frame, .. frame], options.Length));
    }

    private static string Detect(byte[] data)
    {
        using SourceBuffer source = new(new MemoryStream(data));
        return FormatDetector.Detect(source).Name;
    }
}
