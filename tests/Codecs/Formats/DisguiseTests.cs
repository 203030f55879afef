using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Tests.Formats.Standard;

namespace TextCompression.Tests.Formats;

/// <summary>Data that is not what its first bytes or its name suggest.</summary>
public class DisguiseTests
{
    private static readonly byte[] Text = Samples.Log(700, 1);

    [Theory]
    [InlineData("Rar!\u001A\u0007\u0001\0", "RAR")]
    [InlineData("MSCF\0\0\0\0", "cab")]
    [InlineData("ElfFile\0", "evtx")]
    [InlineData("LPKSHHRH\0\0\0\0", "journal")]
    public void A_container_that_is_not_read_is_named_though_it_holds_mostly_text(string signature, string name)
    {
        foreach (string path in new[] { "a.log", "a.gz" })
        {
            CompressionException failure = Read([.. Encoding.Latin1.GetBytes(signature), .. Text], path).Failure;
            Assert.Equal(CompressionError.UnknownFormat, failure?.Error);
            Assert.Contains(name, failure.Message);
        }
    }

    [Theory]
    [InlineData("070701 is an order\n")]
    [InlineData("Salted__ caf\u00E9\n")]
    public void Text_that_starts_like_such_a_container_is_plain(string text)
    {
        using SourceBuffer source = new(new MemoryStream(Encoding.Latin1.GetBytes(text)));
        Assert.Null(FormatDetector.DetectOrPlain(source, null, null));
    }

    [Fact]
    public void Text_under_any_formats_extension_is_read_with_a_warning()
    {
        string text = "caf\u00E9 is open\n" + Encoding.UTF8.GetString(Samples.Log(9000, 2));
        byte[][] files =
        [
            Samples.Utf8("ok\n"), Samples.Utf8("x^2 + y^2 = 1\n"), Samples.Utf8(text), Encoding.Latin1.GetBytes(text),
            Encoding.Latin1.GetBytes(text[..13]), Encoding.Unicode.GetBytes('\uFEFF' + text), Encoding.Unicode.GetBytes(text),
        ];
        foreach (StandardFormat format in FormatCatalog.All.Where(format => format.Extension != ".tar"))
        {
            Assert.All(files, file => Read(file, "a" + format.Extension).AssertIs(file, warnings: 1));
        }
    }

    [Theory]
    [InlineData("GZip")]
    [InlineData("ZLib")]
    [InlineData("Zstd")]
    [InlineData("Tcz")]
    public void Data_with_a_damaged_start_is_never_taken_for_text(string name)
    {
        StandardFormat format = FormatCatalog.Named(name);
        foreach (byte[] original in new[] { Samples.Utf8("hello\n"), Text, Samples.Log(90_000, 2) })
        {
            byte[] packed = Streams.Write(name, original);
            byte[][] damaged =
                [packed[1..], [.. "##"u8, .. packed[2..]], [.. new byte[512], .. packed], [.. Samples.Log(5000, 1), .. packed]];
            Assert.All(damaged.SkipLast(packed.Length < 4096 ? 1 : 0), file => AssertIsNotText(file, format));
        }
    }

    [Fact]
    public void Stored_text_behind_a_damaged_header_is_not_taken_for_text()
    {
        string text = Encoding.UTF8.GetString(Samples.Log(9000, 1));
        foreach (byte[] original in new[] { Samples.Utf8(text), Encoding.Unicode.GetBytes(text) })
        {
            byte[] stored = Streams.Python("zlib.compress(data, 0, 31)", original);
            AssertIsNotText(stored[1..], FormatCatalog.Named("GZip"));
            AssertIsNotText([(byte)'#', .. stored[1..]], FormatCatalog.Named("GZip"));
        }
    }

    [Theory]
    [InlineData("len(data).to_bytes(4, 'little') + zlib.compress(data, 6, 31)")]
    [InlineData("len(data).to_bytes(4, 'little') + zlib.compress(data)")]
    [InlineData("len(data).to_bytes(4, 'big') + zlib.compress(data)")]
    [InlineData("len(zlib.compress(data)).to_bytes(4, 'big') + zlib.compress(data)")]
    public void A_length_may_stand_before_the_data_and_must_be_true(string writer)
    {
        // The last two lengths read as the signatures of gzip and zlib.
        foreach (int length in new[] { 700, 0x8B1F, 0x9C78 })
        {
            byte[] original = Samples.Log(length + 200, 1)[..length], packed = Streams.Python(writer, original);
            Read(packed, "a.bin").AssertIs(original);
            packed[1] ^= 0x40;
            Assert.NotNull(Record.Exception(() => TextCompressor.Expand(packed)));
        }
    }

    [Theory]
    [InlineData("GZip")]
    [InlineData("ZLib")]
    [InlineData("Deflate")]
    public void A_blob_may_be_spelled_in_many_ways_as_a_string_and_as_a_file(string format)
    {
        byte[] original = Samples.Log(30_000, 3), packed = Streams.Write(format, original);
        string base64 = Convert.ToBase64String(packed), hex = Convert.ToHexString(packed), url = Uri.EscapeDataString(base64);
        string[] spellings =
        [
            base64, Convert.ToBase64String(packed, Base64FormattingOptions.InsertLineBreaks), url, Uri.EscapeDataString(url),
            $"https://login.example/sso?SAMLRequest={url}&RelayState=a", $"data:application/gzip;base64,{base64}",
            hex, "0x" + hex, @"\x" + hex.ToLowerInvariant(), BitConverter.ToString(packed),
            string.Join(", ", packed.Select(value => $"0x{value:x2}")),
        ];
        Assert.All(spellings, spelling =>
        {
            Assert.Equal(packed, BlobText.TryDecode(spelling));
            Assert.Equal(original, TextCompressor.Expand(Samples.Utf8(spelling + "\r\n")));
            Read(Encoding.Unicode.GetBytes('\uFEFF' + spelling), "a.gz").AssertIs(original);
        });
    }

    [Fact]
    public void Base64_that_has_only_hex_digits_stays_Base64() =>
        Assert.Equal(new byte[18], BlobText.TryDecode(new string('A', 24)));

    private static void AssertIsNotText(byte[] file, StandardFormat suggested) =>
        Assert.NotNull(Read(file, "a" + suggested.Extension).Failure);

    private static ReadOutcome Read(byte[] file, string path)
    {
        using SourceBuffer source = new(new MemoryStream(file));
        return ReadOutcome.Of(settings =>
            FormatDetector.DetectOrPlain(source, null, FormatCatalog.ForPath(path)).CreateReader(source, settings));
    }
}
