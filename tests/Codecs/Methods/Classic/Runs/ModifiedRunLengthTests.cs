using System.Text;
using TextCompression.Codecs.Methods.Classic.Runs;

namespace TextCompression.Tests.Methods.Classic.Runs;

public class ModifiedRunLengthTests
{
    [Theory]
    [InlineData("62", 7, "aBcA")]
    [InlineData("000000000000000FFFFFFF", 88, "zzhZB")]
    public void Runs_become_letters_and_long_ones_split(string hex, int bits, string expected)
    {
        using ByteBuffer letters = new();
        ModifiedRunLength.WriteLetters(Convert.FromHexString(hex), bits, letters);
        Assert.Equal(expected, Encoding.ASCII.GetString(letters.Span));
    }

    [Fact]
    public void Alice_grows_to_about_366_000_bytes() =>
        Assert.InRange(new ModifiedRunLength().Pack(Corpus.Read("prose/alice29.txt")).Length, 350_000, 380_000);
}
