using System.Text;
using CsCheck;

namespace TextCompression.Tests.Primitives;

public class LineBreaksTests
{
    [Fact]
    public void Counts_in_every_unit_what_ends_a_line() =>
        Gen.OneOf("\r", "\n", "\r\n", "a", "\u0A0D", "\u0D00").Array[0, 300].Select(string.Concat).ForAll(text =>
            AssertCount(text.Replace("\r\n", "\n").Count(character => character is '\r' or '\n'), text));

    [Fact]
    public void A_long_run_of_breaks_overflows_no_counter() => AssertCount(100_000, new string('\n', 100_000));

    [Theory]
    [InlineData("aaaaaaaaaaaa\na\na", 15)]
    [InlineData("aaaaaaaaaaaa\naaa", 13)]
    [InlineData("aaaaaaaaaaa\naaaa", 16)]
    [InlineData("aaaaaaaaaaaaaaa\r", 15)]
    [InlineData("aaaaaaaaaaaa\u0100\u0A0D\u0100a", 16)]
    [InlineData("", 0)]
    public void Cuts_after_the_last_line_feed_of_the_last_quarter_or_else_at_the_end(string text, int kept) =>
        Assert.All(Enum.GetValues<CodeUnit>(), unit =>
        {
            Encoding encoding = Encoding.GetEncoding(unit.CodePage());
            byte[] withPartOfAUnit = [.. encoding.GetBytes(text), .. new byte[unit.Width() - 1]];
            Assert.Equal(encoding.GetByteCount(text[..kept]), LineBreaks.FindCut(withPartOfAUnit, unit));
        });

    private static void AssertCount(int expected, string text) => Assert.All(Enum.GetValues<CodeUnit>(), unit =>
        Assert.Equal(expected, LineBreaks.Count(Encoding.GetEncoding(unit.CodePage()).GetBytes(text), unit)));
}
