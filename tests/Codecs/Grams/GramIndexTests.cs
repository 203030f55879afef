using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using TextCompression.Codecs.Grams;

namespace TextCompression.Tests.Grams;

public sealed class GramIndexTests
{
    /// <summary>So long a packed length leaves room for every filter.</summary>
    private const int Roomy = 1 << 24;

    private static readonly Gen<string> Text = Gen.OneOf(
            Gen.Char["abcfgzAFZ"].Array[1, 40], Gen.Char["0189"].Array[1, 20], Gen.Char["09af.-/F"].Array[1, 70],
            Gen.Char[" @[`{,:\r\n\u000E\u00C1"].Array[1, 3])
        .Array[0, 40].Select(parts => string.Concat(parts.Select(part => new string(part))));

    [Theory]
    [InlineData("Words", "[a-z]{5}")]
    [InlineData("Numbers", "[0-9]{5}")]
    [InlineData("Ids", "[-./0-9a-f]{8}")]
    public void A_set_holds_exactly_the_grams_that_a_regular_expression_finds(string name, string gram)
    {
        GramKind kind = name == "Words" ? GramKind.Words : name == "Ids" ? GramKind.Ids : GramKind.Numbers;
        Text.ForAll(text =>
        {
            IEnumerable<int> expected = Regex.Matches(text.ToLowerInvariant(), $"(?=({gram}))")
                .Select(match => GramSet.FingerprintsOf(kind, Samples.Utf8(match.Groups[1].Value)).Single()).Distinct().Order();
            Assert.All([false, true], portable =>
            {
                using GramSet grams = new(kind);
                grams.Add(Samples.Utf8(text), portable);
                Assert.Equal(expected, grams.ToArray());
            });
        });
    }

    [Fact]
    public void Every_part_of_a_text_passes_in_any_case_and_at_any_budget()
    {
        Random random = new(1);
        string text = Encoding.UTF8.GetString([.. Samples.Log(40_000, 1), .. Samples.Prose(10_000, 1)]);
        foreach (int packedLength in (int[])[0, 500, 5000, 50_000, Roomy])
        {
            GramIndex index = new(GramIndex.Build(Samples.Utf8(text), packedLength));
            Assert.True(index.Covers(Samples.Utf8(text)));
            Assert.All(Enumerable.Range(0, text.Length / 8), _ =>
            {
                string part = text.Substring(random.Next(text.Length - 24), random.Next(24));
                Assert.True(index.MayHold(GramIndex.GramsOf(random.Next(2) == 0 ? part : part.ToUpperInvariant())), part);
            });
        }
    }

    [Theory]
    [InlineData("needle")]
    [InlineData("90210")]
    [InlineData("10.7.0.13")]
    public void A_gram_is_found_on_both_sides_of_every_border(string gram)
    {
        foreach (int place in Enumerable.Range(0, 130).Concat(Enumerable.Range((16 << 10) - 70, 80)))
        {
            Assert.All([0, 200], after =>
            {
                byte[] text = Samples.Utf8(new string(' ', place) + gram + new string(' ', after));
                Assert.True(new GramIndex(GramIndex.Build(text, Roomy)).MayHold(GramIndex.GramsOf(gram)));
            });
        }
    }

    [Theory]
    [InlineData("abcdefghijklmnopqrstuvwxyz", 8)]
    [InlineData("0123456789", 8)]
    [InlineData("0123456789abcdef", 12)]
    public void What_is_absent_seldom_passes(string alphabet, int length)
    {
        Random random = new(1);
        GramIndex index = new(GramIndex.Build(Samples.Lines(500, _ => random.GetString(alphabet, length)), Roomy));
        Assert.InRange(
            Enumerable.Range(0, 1000).Count(_ => index.MayHold(GramIndex.GramsOf(random.GetString(alphabet, length)))), 0, 10);
    }

    [Fact]
    public void It_keeps_to_its_share_of_the_block()
    {
        byte[] text = [.. Samples.Log(200_000, 1), .. Samples.Prose(50_000, 1)];
        Assert.All([2000, 20_000, 200_000], packed =>
            Assert.InRange(GramIndex.Build(text, packed).Length, 4, (packed * 0.045) + 8));
    }

    [Fact]
    public void A_long_block_gets_a_filter_that_a_short_one_cannot_afford()
    {
        Random random = new(1);
        byte[] words = Samples.Lines(500, _ => random.GetString("abcdefghijklmnopqrstuvwxyz", 8));
        byte[] longText = [.. words, .. Samples.Utf8(new string(' ', 2 << 20))];
        List<int>[] absent = GramIndex.GramsOf("uncharacteristically");
        Assert.True(new GramIndex(GramIndex.Build(words, 8000)).MayHold(absent));
        Assert.False(new GramIndex(GramIndex.Build(longText, 8000)).MayHold(absent));
        Assert.InRange(GramIndex.Build(longText, 8000).Length, 4, 8000 * 0.09);
    }

    [Theory]
    [InlineData("plain words", "plain swords")]
    [InlineData("port 12345", "port 12346")]
    [InlineData("from 10.0.0.1", "from 10.0.0.2")]
    [InlineData("plain", "plain \u00E9")]
    [InlineData("\u00E9", "\u00E9 \u212A")]
    public void An_index_does_not_cover_other_text(string indexed, string other) =>
        Assert.False(new GramIndex(GramIndex.Build(Samples.Utf8(indexed), Roomy)).Covers(Samples.Utf8(other)));
}
