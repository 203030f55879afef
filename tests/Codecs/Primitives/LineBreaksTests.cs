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

    private static void AssertCount(int expected, string text) => Assert.All(Enum.GetValues<CodeUnit>(), unit =>
        Assert.Equal(expected, LineBreaks.Count(Encoding.GetEncoding(unit.CodePage()).GetBytes(text), unit)));
}
