using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

/// <summary>gzip, Zstandard, xz and bzip2, written and judged by their own programs.</summary>
public class JoinedStreamTests
{
    private static readonly byte[] Line = Samples.Utf8("the backup has finished\n");

    public static TheoryData<string> Formats => ["GZip", "Zstd", "Xz", "BZip2"];

    public static TheoryData<string, string> Options => new()
    {
        { "GZip", "-1" }, { "GZip", "-9" }, { "GZip", "--rsyncable" },
        { "Zstd", "--fast=5" }, { "Zstd", "-15" }, { "Zstd", "--no-check" }, { "Zstd", "--long=20 --rsyncable -T2" },
        { "Zstd", "--target-compressed-block-size=2000" }, { "Zstd", "--no-compress-literals" },
        { "Xz", "-0 --check=none" }, { "Xz", "-3e --check=sha256" }, { "Xz", "--check=crc32 --block-size=9000 -T2" },
        { "Xz", "--lzma2=dict=4KiB,lc=0,lp=4,pb=4" }, { "Xz", "--lzma2=preset=1,lc=4,pb=0 --block-list=1,2,70000" },
        { "BZip2", "-1" }, { "BZip2", "-9" },
    };

    [Theory]
    [MemberData(nameof(Options))]
    public void Members_of_any_kind_in_any_order_give_the_programs_bytes(string format, string options)
    {
        byte[][] originals =
        [
            [], [0], Line, Samples.Log(3000, 1), Samples.Prose(140_000, 2), new byte[70_000],
            [.. Samples.Log(9000, 3), .. Samples.Random(70_000, 4), .. Samples.Log(9000, 3)],
        ];
        byte[][] members = Array.ConvertAll(originals, original => Streams.PeerWrite(format, original, options.Split(' ')));
        Random random = new(options.Length);
        Peer.AssertReadsAlike(format, [.. random.GetItems(members, 12).Concat(members).SelectMany(member => member)]);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Equal_members_are_all_read(string format)
    {
        foreach (byte[] original in new[] { Line, [], Samples.Log(2000, 1) })
        {
            byte[] member = Streams.PeerWrite(format, original);
            int count = 2 * SourceBuffer.Capacity / member.Length;
            Peer.AssertReadsAlike(format, [.. Enumerable.Repeat(member, count).SelectMany(bytes => bytes)]);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_member_may_end_on_every_side_of_the_buffers_border(string format)
    {
        // Noise is stored, so the first member grows with it, and moves the ends of the short ones across the border.
        byte[] noise = Samples.Random(SourceBuffer.Capacity, 1), member = Streams.PeerWrite(format, Line);
        int fits = (2 * noise.Length) - Streams.PeerWrite(format, noise).Length;
        for (int length = fits - member.Length - 4; length < fits + 12; length += format == "Xz" ? 4 : 1)
        {
            byte[] first = Streams.PeerWrite(format, noise[..length]);
            Streams.Read(format, first).AssertIs(noise[..length]);
            Streams.Read(format, [.. first, .. member, .. member]).AssertIs([.. noise[..length], .. Line, .. Line]);
        }
    }

    [Fact]
    public void A_randomised_bzip2_block_gives_the_programs_bytes()
    {
        using MemoryStream packed = new();
        using (Stream writer = BZip2Stream.Create(packed, CompressionMode.Compress, decompressConcatenated: false))
        {
            writer.Write(Samples.Repeat("a line that is slow to sort\n", 400_000));
        }

        const int RandomisedAt = 14;
        Assert.True(packed.ToArray()[RandomisedAt] >= 0x80);
        Peer.AssertReadsAlike("BZip2", packed.ToArray());
    }

    [Theory]
    [InlineData("GZip", "-9")]
    [InlineData("Zstd", "-3")]
    [InlineData("Xz", "--check=crc32")]
    [InlineData("Xz", "--block-size=200 -T2")]
    [InlineData("Xz", "--check=none")]
    [InlineData("BZip2", "-1")]
    public void What_the_program_calls_damaged_is_never_called_sound(string format, string options)
    {
        byte[] member = Streams.PeerWrite(format, Samples.Log(400, 1), options.Split(' '));
        byte[] sound = [.. member, .. Streams.PeerWrite(format, []), .. member, .. Streams.PeerWrite(format, [7])];
        Peer.AssertReadsAlike(format, sound);
        Peer.AssertNoDamagePasses(format, Damage.All(sound, options.Length));
    }
}
