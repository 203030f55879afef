using System.Text;
using TextCompression.Codecs.Methods.Transforms;

namespace TextCompression.Tests.Methods.Transforms;

public class Utf16Tests
{
    private const string Text = "2026-01-05 naïve request from 東京\r\n";

    [Fact]
    public void Text_becomes_its_UTF8_form()
    {
        Assert.Equal(Samples.Utf8(Text), new Utf16().Pack(Encoding.Unicode.GetBytes(Text)));
        Assert.Equal(Samples.Utf8(Text + "B"), new Utf16().Pack(Encoding.BigEndianUnicode.GetBytes(Text)));
    }

    [Fact]
    public void Surrogates_and_an_odd_last_byte_come_back()
    {
        new Utf16().AssertRoundTrip([.. Encoding.BigEndianUnicode.GetBytes(Text + "🙂"), 0xD8, 0x00, (byte)'B']);
        new Utf16().AssertRoundTrip([.. Encoding.Unicode.GetBytes(Text + "🙂"), 0x00, 0xDC, (byte)'B']);
    }
}
