using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using TextCompression.Codecs.Search;
using static TextCompression.Tests.Lines.Texts;

namespace TextCompression.Tests.Search;

public sealed class TextSearchTests
{
    private static readonly Gen<string> Patterns = Gen.OneOf(
        "a", "b", "ab", "k", "I", "東", "é", "-", " ", ".", "^", "$", "*", "+", "?", "{0}", "{2}", "{0,1}", "{1,}",
        "{", "}", "|", "(", ")", "(a|bk)", "(?:", "(?i)", "(?-i:", "(?x)", "(?=", "(?!", "(?<!", "(?<n>", "(?#", "[", "]", "[^",
        "[ab]", "\\", "\\b", "\\w", "\\1", "\\x61", "\\u0061", "\\p{L}", "\\cI", "\\k<n>", "\\<n>", "\\*")
        .Array[1, 6].Select(string.Concat);

    private static readonly Gen<string> Lines = Gen.OneOf(
        "a", "b", "A", "ab", "k", "i", "I", "\u212A", "\u0130", "\u0131", "東", "é", "É", "e\u0301", "\u00AD",
        "\u0001", "ａ", "-", "*", " ", "\t", "{", "}", "]", "\n", "\n", "\r", "\r\n").Array[600].Select(string.Concat);

    [Theory]
    [InlineData("timeout", "timeout")]
    [InlineData(@"^\d+ ERROR \[db\]", " ERROR [db]")]
    [InlineData("colou?r", "colo")]
    [InlineData(@"(?i)\b(error|warn(ing)?)\b", "error,warn")]
    [InlineData("a{0,3}bc+d", "bc")]
    [InlineData("(?!secret)id=[^]x]", "id=")]
    [InlineData("fatal|.*", null)]
    [InlineData("(?x) a b", null)]
    public void Finds_the_literals_that_a_match_needs(string pattern, string? literals) =>
        Assert.Equal(literals?.Split(','), RequiredLiterals.Of(pattern));

    [Theory]
    [InlineData("")]
    [InlineData("en-US")]
    [InlineData("tr-TR")]
    public void The_filter_drops_no_line_that_a_regex_matches(string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        Gen.Select(Patterns.Where(IsValid), Lines, Gen.Bool).ForAll(sample =>
        {
            Regex regex = new(sample.Item1, sample.Item3 ? RegexOptions.None : RegexOptions.IgnoreCase);
            AssertSelects(new([sample.Item1]) { CaseSensitive = sample.Item3 }, sample.Item2, regex.IsMatch);
        }, cases: 700);
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("tr-TR")]
    public void The_filter_knows_every_character_that_is_a_case_of_an_ASCII_letter(string culture)
    {
        CultureInfo.CurrentCulture = new(culture);
        Regex anyLetter = new("[a-zA-Z]", RegexOptions.IgnoreCase);
        SearchQuery query = new([.. Enumerable.Range('a', 26).Select(code => $"{(char)code}|{(char)(code - 32)}")]);
        IEnumerable<string> others = Enumerable.Range(0x80, 0xFF80).Select(code => $"{(char)code}");
        foreach (string line in others.Where(one => anyLetter.IsMatch(one)))
        {
            AssertSelects(query, line, _ => true);
        }
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("da-DK")]
    [InlineData("th-TH")]
    public void The_filter_drops_no_line_that_a_culture_matches(string culture) =>
        Gen.Select(Gen.OneOf("a", "ab", "A b", "e", "é", "k", "-", "*a", "a-", ""), Lines, Gen.Bool).ForAll(sample =>
        {
            CultureInfo.CurrentCulture = new(culture);
            SearchQuery query = new([sample.Item1]) { SimpleMatch = true, CaseSensitive = sample.Item3 };
            AssertSelects(query, sample.Item2, line => query.Comparison.IndexOf(line, sample.Item1, query.CompareOptions) >= 0);
        });

    [Theory]
    [InlineData("request 7\\d* ", 2, 3)]
    [InlineData("request 9\\d?\\d?\\d?0 ", 2500, 0)]
    [InlineData("request [1-3]0\\d00 ", 1, 2500)]
    public void Numbers_and_context_carry_across_chunks(string pattern, int before, int after)
    {
        byte[] log = Samples.Log(2_000_000, 1);
        string[] lines = [.. LinesOf(Encoding.UTF8.GetString(log))];
        TextSearch search = new(new([pattern]) { LinesBefore = before, LinesAfter = after });
        List<LineHit> hits = [.. search.Run(Open(log)).SelectMany(batch => batch)];
        Assert.NotEmpty(hits);
        Assert.Equal(Numbers(lines, new Regex(pattern).IsMatch), hits.Select(hit => hit.Number));
        foreach (LineHit hit in hits)
        {
            int index = (int)hit.Number - 1;
            Assert.Equal(lines[Math.Max(0, index - before)..index], hit.Context.Before);
            Assert.Equal(lines[(index + 1)..Math.Min(lines.Length, index + 1 + after)], hit.Context.After);
        }
    }

    [Fact]
    public void A_slow_pattern_fails_after_the_hits_before_it()
    {
        TextSearch search = new(new(["^(a+)+$"]) { Timeout = TimeSpan.FromMilliseconds(200) });
        (List<LineHit> hits, CompressionException failure) =
            UntilFailure(search.Run(Open(Samples.Utf8($"b\naa\nb\n{new string('a', 60)}!\na\n"))).SelectMany(batch => batch));
        Assert.Equal(2, Assert.Single(hits).Number);
        Assert.Equal(CompressionError.LimitExceeded, failure.Error);
        Assert.Contains("line 4", failure.Message);
    }

    private static void AssertSelects(SearchQuery query, string text, Func<string, bool> matches) => Assert.Equal(
        Numbers(LinesOf(text), matches),
        new TextSearch(query).Run(InPieces(Samples.Utf8(text), 100)).SelectMany(batch => batch).Select(hit => hit.Number));

    private static IEnumerable<long> Numbers(IEnumerable<string> lines, Func<string, bool> matches) =>
        lines.Index().Where(line => matches(line.Item)).Select(line => line.Index + 1L);

    private static bool IsValid(string pattern)
    {
        try
        {
            return new Regex(pattern).ToString() == pattern;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
