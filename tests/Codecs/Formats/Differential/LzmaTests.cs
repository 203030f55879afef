using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats.Differential;

public class LzmaTests
{
    private const int LengthAt = 5;

    private static readonly byte[] Short = Samples.Log(300, 1);

    [Theory]
    [InlineData("--lzma1=dict=4KiB,lc=0,lp=4,pb=4")]
    [InlineData("--lzma1=dict=6KiB,lc=4,pb=0")]
    public void Any_properties_give_the_programs_bytes(string options) =>
        Peer.AssertReadsAlike("Lzma", Streams.PeerWrite("Lzma", Samples.Log(90_000, 2), options));

    [Fact]
    public void A_declared_length_must_be_the_true_one()
    {
        byte[] packed = Streams.PeerWrite("Lzma", Short);
        foreach (int excess in new[] { -20, -2, 0, 1 })
        {
            BitConverter.GetBytes((long)Short.Length + excess).CopyTo(packed, LengthAt);
            ReadOutcome reading = Streams.Read("Lzma", packed);
            Assert.Equal(excess == 0, reading is { Failure: null, Warnings: [] } && reading.Bytes.SequenceEqual(Short));
            Assert.Equal(excess == 0, reading.Failure is null);
        }
    }

    [Fact]
    public void A_stream_with_a_length_needs_no_end_mark()
    {
        // What the LZMA SDK writes. 7-Zip does so too, and with no packed header its stream follows a start of 32 bytes.
        string folder = Directory.CreateTempSubdirectory().FullName;
        File.WriteAllBytes(Path.Combine(folder, "a"), Short);
        Tool.RunIn(folder, "7z", "a", "-m0=lzma", "-mhc=off", "a.7z", "a");
        byte[] archive = File.ReadAllBytes(Path.Combine(folder, "a.7z"));
        Directory.Delete(folder, recursive: true);
        byte[] stream = archive[32..(32 + BitConverter.ToInt32(archive, 12))];
        Peer.AssertReadsAlike("Lzma", [0x5D, 0, 0, 1, 0, .. BitConverter.GetBytes((long)Short.Length), .. stream]);
    }

    [Fact]
    public void A_large_dictionary_is_refused_unless_it_is_allowed()
    {
        byte[] packed = Streams.PeerWrite("Lzma", Short);
        BitConverter.GetBytes(192 << 20).CopyTo(packed, 1);
        Assert.Equal(CompressionError.LimitExceeded, Streams.Read("Lzma", packed).Failure?.Error);
        Streams.Read("Lzma", packed, new() { MaxWindowBytes = 192 << 20 }).AssertIs(Short);
    }

    [Fact]
    public void What_the_program_calls_damaged_is_never_called_sound()
    {
        byte[] sound = Streams.PeerWrite("Lzma", Short, "--lzma1=dict=4KiB");
        Peer.AssertNoDamagePasses("Lzma", [.. Damage.EachBit(sound, LengthAt..), .. Damage.EachCut(sound)]);
    }
}
