using System.IO.Hashing;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

/// <summary>The filters of xz, and the damage that its checksums do not show.</summary>
public class XzTests
{
    private const int StreamHeaderBytes = 12, FooterBytes = 12;

    [Theory]
    [InlineData("--x86")]
    [InlineData("--x86=start=4294967001")]
    [InlineData("--powerpc")]
    [InlineData("--ia64")]
    [InlineData("--arm")]
    [InlineData("--armthumb")]
    [InlineData("--arm64")]
    [InlineData("--sparc")]
    [InlineData("--delta")]
    [InlineData("--delta=dist=256")]
    [InlineData("--arm64=start=2000000000 --sparc=start=30000000 --ia64=start=4000000000")]
    [InlineData("--x86 --delta=dist=3 --armthumb=start=16777000")]
    [InlineData("--powerpc=start=67100000 --x86 --arm=start=67100000 --block-size=30001")]
    public void Each_filter_is_undone_with_no_checksum_to_lean_on(string filters)
    {
        // Dense in the bytes by which the filters know a call, so that calls overlap and straddle every read.
        byte[] telling = [0, 0, 0xFF, 0xFF, 0xE8, 0xE8, 0xE9, 0xEB, 0x48, 0x01, 0x40, 0x7F, 0xF0, 0xF8, 0x90, 0x94, 0x50, 0x16];
        Random random = new(filters.Length);
        byte[] code =
            [.. Samples.Random(200_003, 1).Select(value => random.Next(4) > 0 ? random.GetItems(telling, 1)[0] : value)];
        foreach (byte[] original in new[] { code, Samples.Prose(100_000, 2), code[..21], code[..3], [] })
        {
            byte[] packed = Streams.PeerWrite("Xz", original, ["--check=none", .. filters.Split(' '), "--lzma2=preset=0"]);
            Streams.Read("Xz", packed).AssertIs(original);
        }
    }

    [Theory]
    [InlineData(0x0B, "RISC-V")]
    [InlineData(0x7F, "0x7F")]
    public void A_filter_that_is_not_supported_is_refused_by_name(byte id, string name)
    {
        byte[] packed = Streams.PeerWrite("Xz", Samples.Log(300, 1), "--x86", "--lzma2");
        packed[StreamHeaderBytes + 2] = id;
        CompressionException failure = Streams.Read("Xz", Reseal(packed, FirstBlockHeader(packed))).Failure;
        Assert.Equal(CompressionError.UnknownFormat, failure?.Error);
        Assert.Contains(name, failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--block-size=100 -T2")]
    [InlineData("--block-list=100,101 --check=none")]
    [InlineData("--block-size=100 -T2 --powerpc=start=64 --delta --lzma2=preset=0")]
    public void A_header_or_an_index_that_lies_under_a_right_checksum_is_found_out(string options)
    {
        byte[] sound = Streams.PeerWrite("Xz", Samples.Log(430, 1), options.Split(' '));
        Peer.AssertReadsAlike("Xz", sound);
        Peer.AssertNoDamagePasses(
            "Xz",
            from part in new[] { FirstBlockHeader(sound), Index(sound) }
            from file in Damage.EachBit(sound, part).Concat(Trades(sound, part))
            select (file.Name, Reseal(file.Bytes, part)));
    }

    [Fact]
    public void A_chunk_may_not_hold_the_end_mark_of_plain_lzma()
    {
        const string Script = """
            import lzma, struct, sys, zlib
            def sealed(part): return part + struct.pack('<I', zlib.crc32(part))
            def padded(part): return part + bytes(-len(part) % 4)
            text, flags = sys.stdin.buffer.read(), bytes(2)
            data = lzma.compress(text, lzma.FORMAT_RAW, filters=[{'id': int(sys.argv[1])}])
            if int(sys.argv[1]) == lzma.FILTER_LZMA1:
                data = struct.pack('>BHHB', 0xE0, len(text) - 1, len(data) - 1, 0x5D) + data + bytes(1)
            block = sealed(padded(bytes([2, 0, 0x21, 1, 0]))) + data
            footer = struct.pack('<I', 1) + flags
            sys.stdout.buffer.write(b'\xFD7zXZ\0' + sealed(flags) + padded(block) + sealed(bytes([0, 1, len(block), len(text)]))
                + sealed(footer)[-4:] + footer + b'YZ')
            """;
        byte[] text = Samples.Repeat("abc", 100);
        Peer.AssertReadsAlike("Xz", Tool.Run("python3", text, "-c", Script, $"{0x21}"));
        Peer.AssertNoDamagePasses("Xz", [("an end mark", Tool.Run("python3", text, "-c", Script, $"{0x4000000000000001}"))]);
    }

    /// <summary>One byte gains what another loses, which keeps every sum.</summary>
    private static IEnumerable<(string Name, byte[] Bytes)> Trades(byte[] sound, Range part)
    {
        for (int gains = part.Start.Value; gains < part.End.Value; gains++)
        {
            for (int loses = gains + 1; loses < part.End.Value; loses++)
            {
                byte[] damaged = [.. sound];
                (damaged[gains], damaged[loses]) = ((byte)(sound[gains] + 4), (byte)(sound[loses] - 4));
                yield return ($"byte {gains} traded with {loses}", damaged);
            }
        }
    }

    private static Range FirstBlockHeader(byte[] packed) =>
        StreamHeaderBytes..(StreamHeaderBytes + (4 * packed[StreamHeaderBytes]));

    private static Range Index(byte[] packed)
    {
        int end = packed.Length - FooterBytes - sizeof(uint);
        return (end - (4 * BitConverter.ToInt32(packed.AsSpan(^8))))..end;
    }

    /// <summary>Puts the right CRC behind a part.</summary>
    private static byte[] Reseal(byte[] packed, Range part)
    {
        Crc32.Hash(packed.AsSpan(part), packed.AsSpan(part.End));
        return packed;
    }
}
