using System.Text;
using System.Text.RegularExpressions;
using TextCompression.Codecs.Analysis.Messages;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Golden;

namespace TextCompression.Tests.Analysis;

public class MessageTableTests
{
    private static readonly string[] Names = ["ann", "bob", "carol", "dave", "erin", "frank"];

    /// <summary>The borders between these are where a field's pattern could disagree with what was taken for the field.</summary>
    private static readonly string[] Fragments =
    [
        " ", " ", " ", "  ", "\t", ",", ";", ":", "::", "=", "@", "|", "\"", "\"", "'", "\\", "\\\"", "(", ")", "[", "]", "{",
        "}", "<", ">", "-", ".", "/", "+", "_", "?", "*", "#", "\0", "\u001B", "\u00A0", "\u0085", "\u2028", "é", "東",
        "😀", "7", "42", "-1.5", "0x1f", "c0ffee1", "a", "b", "x", "T", "Z", "word", "msg", "error", "null", "true", "for",
        "from", "10.0.0.1", "fe80::1", "example.com", "C:\\dir", "http://h/p?q=1", "/var/log", "Agent/1.0+", "2026-01-05",
        "1/8/2024", "08:00:10", "Jan  5", "Mon", "5/Jan/2026", "03-17", "PM", "UTC", "+01:00",
        "3ad81d9b-f08b-c0d3-1ab4-c9d9d82f4ac5",
    ];

    [Theory]
    [InlineData("2026-01-05T08:00:10.123+01:00 up", "<time> up")]
    [InlineData("2026-01-05 08:00:10,123 up", "<time> up")]
    [InlineData("2026-01-05 08:00:10,200,up", "<time>,<number>,up")]
    [InlineData("Jan  5 08:00:10 up", "<time> up")]
    [InlineData("[Mon Jan 05 08:00:10 2026] up", "[<time>] up")]
    [InlineData("[05/Jan/2026:08:00:10 +0000] up", "[<time>] up")]
    [InlineData("1/5/2026 8:00:10 AM up", "<time> up")]
    [InlineData("05.01.2026 08:00:10 -12 up", "<time> <number> up")]
    [InlineData("version 1.2.3 took 12ms, blk_-77 on web3", "version <number> took <number>ms, blk_<number> on web<number>")]
    [InlineData("10.0.0.1:80 fe80::1 00:1a:2b:3c:4d:5e a.example.com", "<address>:<number> <address> <address> <address>")]
    [InlineData("0x1F c0ffee1 req-3ad81d9b-f08b-c0d3-1ab4-c9d9d82f4ac5 x9k2q", "<hex> <hex> req-<guid> <text>")]
    [InlineData(@"/var/log C:\logs\a.txt https://h:80/p?q=1 a/b.c:", "<path> <path> <path> <path>:")]
    [InlineData("I/O HTTP/1.1 /10.0.0.1 true", "I/O HTTP/<number> /<address> <text>")]
    [InlineData("key for ann from bob@host", "key for <text> from <text>@<text>")]
    [InlineData("user=ann level=warn 'a b' can't \"GET / now\"", "user=<text> level=warn '<text>' can't \"GET <path> now\"")]
    [InlineData("""{"msg":"disk 1 full","who":"a \"b\""}""", """{"msg":"disk <number> full","who":"<text>"}""")]
    [InlineData("GET Mozilla/5.0+(compatible;+MSIE+9.0) 200", "GET <text> <number>")]
    [InlineData("\t <a>1</a> \t <b/> ", "<a><number></a> <b/>")]
    public void A_line_alone_shows_its_fields(string line, string symbol) => Assert.Equal(symbol, Rows(line).Single().Symbol);

    [Fact]
    public void A_word_that_varies_on_its_own_is_a_field() =>
        Assert.Equal(["session closed for <text>"], Symbols(Names.Select(name => $"session closed for {name}")));

    [Fact]
    public void Words_side_by_side_that_mix_freely_are_fields() =>
        Assert.Equal(["met <text> <text>"], Symbols(Names.SelectMany(first => Names.Select(last => $"met {first} {last}"))));

    [Theory]
    [InlineData("the service started", "the service stopped", "the service paused")]
    [InlineData("on the way up", "on the far side", "on the old road", "on the top shelf")]
    [InlineData("INFO disk checked", "WARN disk checked", "ERROR disk checked", "DEBUG disk checked")]
    [InlineData("ann: up", "bob: down", "carol: left", "dave: right")]
    public void Different_messages_stay_apart(params string[] lines) => Assert.Equal(lines, Symbols(lines));

    [Theory]
    [InlineData("sent <number> bytes", "sent 12 bytes", "sent - bytes")]
    [InlineData("id <hex>", "id 123456", "id 12ab56")]
    public void A_field_keeps_its_name_through_an_odd_value(string symbol, params string[] lines) =>
        Assert.Equal([symbol], Symbols(lines));

    [Fact]
    public void Free_text_is_folded_and_a_rare_message_is_not()
    {
        Random random = new(1);
        string[] lines = [.. Enumerable.Range(0, 5000).Select(_ => "db: running the query " + Sentence(random)), "disk: full"];
        List<MessageRow> rows = AssertSound(string.Join('\n', lines));
        Assert.InRange(rows.Count, 2, LogTally.MaxRows);
        Assert.Contains(rows, row => row.Symbol == "disk: full");
    }

    [Fact]
    public void Every_line_of_any_text_matches_the_pattern_of_its_row()
    {
        Random random = new(1);
        for (int round = 0; round < 500; round++)
        {
            // Lines that differ in one or two places are merged, which tries the patterns of merged fields.
            string[] parts = random.GetItems(Fragments, random.Next(1, 12));
            int[] places = [random.Next(parts.Length), random.Next(parts.Length)];
            AssertSound(string.Concat(Enumerable.Range(0, 12).Select(_ =>
            {
                parts[places[random.Next(2)]] = Fragments[random.Next(Fragments.Length)];
                return $"a b {string.Concat(parts)}\n";
            })));
        }
    }

    [Theory]
    [InlineData("web:300")]
    [InlineData("traces:60")]
    [InlineData("setup:200")]
    [InlineData("json:60")]
    [InlineData("xml:60")]
    [InlineData("audit:100")]
    public void Generated_logs_have_sound_rows(string name) => AssertSound(Encoding.UTF8.GetString(GeneratedText.Named(name)));

    /// <summary>Loghub's own labels give these files 6, 14, 27, 36, 50 and 118 templates.</summary>
    [Theory]
    [InlineData("Apache", 6)]
    [InlineData("HDFS", 14)]
    [InlineData("OpenSSH", 27)]
    [InlineData("Spark", 36)]
    [InlineData("Windows", 50)]
    [InlineData("Linux", 118)]
    public void Real_logs_have_about_as_many_rows_as_people_count_and_patterns_find_little_else(string name, int labelled)
    {
        string text = Encoding.UTF8.GetString(Corpus.Read($"logs/{name}_2k.log"));
        List<MessageRow> rows = AssertSound(text);
        Assert.InRange(rows.Count, labelled * 0.75, labelled * 1.25);
        string[] lines = LinesOf(text);
        Assert.InRange(rows.Select(row => new Regex(row.Pattern)).Sum(pattern => lines.Count(pattern.IsMatch)), 2000, 2100);
    }

    [Theory]
    [InlineData("Columns", "utf-8", 1000, true)]
    [InlineData("Columns", "utf-8", 1000, false)]
    [InlineData("Lzw", "utf-8", 5000, true)]
    [InlineData("Auto", "utf-16", 20_000, false)]
    public void Rows_do_not_depend_on_method_encoding_or_cuts(string method, string encoding, int blockBytes, bool cutsAtLines)
    {
        string text = Encoding.UTF8.GetString(GeneratedText.Named("traces:60"));
        byte[] bytes = [.. Encoding.GetEncoding(encoding).GetPreamble(), .. Encoding.GetEncoding(encoding).GetBytes(text)];
        WriterSettings settings = new() { Chain = MethodChain.Parse(method) };
        using MemoryStream file = new();
        for (int start = 0, end; start < bytes.Length; start = end)
        {
            end = Math.Min(start + blockBytes, bytes.Length);
            end = cutsAtLines ? Array.IndexOf(bytes, (byte)'\n', end - 1) + 1 : end;
            using TczBlock block = TczBlock.Create(bytes.AsSpan(start..end), TextShape.UnitOf(bytes), offset: null, settings);
            file.Write(block.Bytes.Span);
        }

        Assert.Equal(Rows(text).Select(WithoutCost), Rows(file.ToArray(), FormatCatalog.Tcz).Select(WithoutCost));

        static MessageRow WithoutCost(MessageRow row) => row with { Usage = row.Usage with { PackedBytes = 0 } };
    }

    [Fact]
    public void The_costs_add_up_to_the_packed_size_and_fall_on_the_lines_that_cause_them()
    {
        Random random = new(1);
        string text = string.Concat(Enumerable.Range(0, 2000).Select(_ => $"the same long line as ever\nid {random.Next()}\n"));
        using PackedBlock packed = MethodChain.Parse("Columns").Compress(Encoding.UTF8.GetBytes(text), MethodSettings.Default);
        double[] costs = [.. Rows(text).Select(row => row.Usage.PackedBytes)];
        Assert.InRange(costs.Sum(), packed.Payload.Length - 40, packed.Payload.Length);
        Assert.InRange(costs[0], 0, costs[1] / 20);
    }

    [Fact]
    public void Past_its_capacity_a_tally_goes_on_with_what_it_has_learned_and_loses_no_line()
    {
        Random random = new(1);
        string[] lines =
        [
            .. Enumerable.Range(0, 500).Select(_ => $"closed for {new string(random.GetItems("klmnopq".AsSpan(), 9))}"),
            "disk: full",
            .. Enumerable.Range(0, 500).Select(_ => $"{Sentence(random)} {Sentence(random)}"),
        ];
        ByteBuffer text = new();
        text.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        using CostProfile costs = new();
        costs.EndRecord(text.Length, 0, 0);
        using BlockTally block = new(text, 0, costs, default);
        using LogTally tally = new(default, capacity: 20);
        tally.Add(block);
        List<MessageRow> rows = tally.Rows();
        AssertSound(lines, rows);
        Assert.InRange(rows.Count, 3, 61);
        Assert.Equal(500, rows.Single(row => row.Symbol == "closed for <text>").Usage.Lines);
        Assert.Contains(rows, row => row.Symbol == "disk: full");
    }

    [Fact]
    public void A_pattern_of_many_fields_fails_at_once_on_a_long_run_of_blanks()
    {
        string pattern = Rows("at" + string.Concat(Enumerable.Repeat(" x9k2q", 30)) + " end").Single().Pattern;
        Assert.DoesNotMatch(new Regex(pattern, RegexOptions.None, TimeSpan.FromMinutes(1)), $"at{new string(' ', 200)}last");
    }

    [Fact]
    public void An_empty_line_is_no_absent_field() => Assert.Equal(["", "<number>"], Symbols(["", "17"]));

    [Fact]
    public void An_empty_text_has_no_rows() => Assert.Empty(Rows(""));

    private static string Sentence(Random random) =>
        string.Concat(random.GetItems(Names, random.Next(3, 9)).Select(name => name + ",;:( "[random.Next(5)]));

    private static string[] LinesOf(string text) => Regex.Split(Regex.Replace(text, @"(\r\n|\r|\n)\z", ""), @"\r\n|\r|\n");

    private static IEnumerable<string> Symbols(IEnumerable<string> lines) =>
        AssertSound(string.Join('\n', lines)).Select(row => row.Symbol);

    private static List<MessageRow> Rows(string text) => Rows(Encoding.UTF8.GetBytes(text), format: null);

    private static List<MessageRow> Rows(byte[] file, StandardFormat format)
    {
        using SourceBuffer source = new(new MemoryStream(file));
        return MessageTable.Of(source, format, new() { GivenCodePage = format is null ? 65001 : null });
    }

    private static List<MessageRow> AssertSound(string text)
    {
        List<MessageRow> rows = Rows(text);
        Assert.Equal(Encoding.UTF8.GetByteCount(text), rows.Sum(row => row.Usage.Bytes));
        AssertSound(LinesOf(text), rows);
        return rows;
    }

    /// <summary>
    /// Rows do not list their lines, but each pattern must find as many as its row has, and each line be found.
    /// </summary>
    private static void AssertSound(string[] lines, List<MessageRow> rows)
    {
        Assert.Equal(lines.Length, rows.Sum(row => row.Usage.Lines));
        Assert.Distinct(rows.Select(row => row.Symbol));
        HashSet<string> unmatched = [.. lines];
        foreach (MessageRow row in rows)
        {
            Regex pattern = new(row.Pattern);
            string[] found = Array.FindAll(lines, pattern.IsMatch);
            if (found.Length < row.Usage.Lines || !found.Contains(row.Example))
            {
                Assert.Fail($"{row.Pattern} misses some of its lines among\n{string.Join('\n', lines.Take(12))}");
            }

            unmatched.ExceptWith(found);
        }

        Assert.Empty(unmatched);
    }
}
