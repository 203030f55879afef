using System.Text;
using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;
using TextCompression.Codecs.Times;
using TextCompression.Tests.Search;
using static TextCompression.Tests.Lines.Texts;

namespace TextCompression.Tests.Lines;

/// <summary>What joining, redirecting and truncating leave gives the same lines, however it is stored and read.</summary>
public sealed class MendedTextTests
{
    private static readonly DateTime Start = new(2026, 1, 5);

    public static TheoryData<string> Appendable => ["Auto", "GZip", "Zstd"];

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(12001)]
    public void Marks_at_joins_are_dropped(int codePage)
    {
        string[][] parts = [Log(0, 300), Log(300, 1), [], Log(301, 300)];
        byte[][] files = [.. parts.Select(lines => Encode(Text(lines), codePage, withMark: true))];
        string[] all = [.. parts.SelectMany(lines => lines)];
        AssertReads([.. files.SelectMany(file => file)], all, warning: null);
        foreach (string method in new[] { "Auto", "GZip", "Zstd" })
        {
            AssertReadsFile([.. files.SelectMany(file => Containers.Using(method).Write(file))], all, warning: null);
        }
    }

    [Theory]
    [MemberData(nameof(Appendable))]
    public void A_join_that_glues_two_lines_warns(string method)
    {
        foreach (string second in new[] { "c\n", "\uFEFFc\n" })
        {
            List<string> warnings = [];
            Assert.Equal(["a", "bc"], Open(Joined(method, "a\nb", second), WarningInto(warnings)).Lines());
            Assert.Contains("no newline", Assert.Single(warnings));
        }
    }

    [Fact]
    public void Parts_that_were_cut_by_size_are_no_joins()
    {
        string[] lines = Log(0, 100);
        byte[] file = [.. Samples.Utf8(Text(lines)).Chunk(1024).SelectMany(part => Containers.Using("GZip").Write(part))];
        AssertReadsFile(file, lines, warning: null);
    }

    [Fact]
    public void A_mark_within_a_line_or_in_piped_text_is_text()
    {
        Assert.Equal(["a\uFEFFb"], Open(Samples.Utf8("a\uFEFFb")).Lines());
        Assert.Equal(["a", "\uFEFFb"], Open(Tcz(Samples.Utf8("a\n\uFEFFb"), RecordedEncoding.Utf8)).Lines());
    }

    [Fact]
    public void UTF_16_and_UTF_8_may_take_turns() => Gen.Int.ForAll(seed =>
    {
        Random random = new(seed);
        List<string> lines = [];
        List<byte> bytes = [];
        bool isWide = random.Next(2) == 0;
        for (int turn = random.Next(2, 6); turn > 0; turn--, isWide = !isWide)
        {
            string[] added = Log(lines.Count, random.Next(3) == 0 ? 1 : random.Next(1, 200));
            bytes.AddRange(Encode(Text(added, random.Next(2) == 0 ? "\n" : "\r\n"), isWide ? 1200 : 65001, random.Next(2) == 0));
            lines.AddRange(added);
        }

        AssertReads([.. bytes], [.. lines], "mixes UTF-16");
    }, cases: 25);

    [Theory]
    [InlineData("one\r\n", "Ошибка диска 5\r\n", "ok\r\n")]
    [InlineData("one\n", "\r\nName\r\n----\r\n", "--------------------------------\n")]
    [InlineData("no end", "error\n", "東京の天気は晴れです\n")]
    [InlineData("one\n", "東京 1\r\n", "last line, and it has no end")]
    public void Short_and_foreign_lines_are_found_too(string narrow, string wide, string narrowAgain) => Assert.Equal(
        LinesOf(narrow + wide + narrowAgain),
        Open([.. Encode(narrow, 65001, withMark: true), .. Encode(wide, 1200), .. Samples.Utf8(narrowAgain)]).Lines());

    [Theory]
    [InlineData("海上\r\n向上心\r\n上\r\n東京都の海上保安部は本日午後三時に会見を開き事故の原因について説明した\r\n")]
    [InlineData("ਸਤਿ ਸ੍ਰੀ ਅਕਾਲ\nਕਾ ਦਾ\nગુજરાતી ભાષા\nहिन्दी भाषा\nதமிழ்\n")]
    [InlineData("ああいいううええおおかかききくくけけここ\n══════════════════════════════════\n……………………………………………\n• a\n")]
    [InlineData("Привет мир\n안녕하세요 세계\nمرحبا بالعالم\n🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂\n")]
    public void No_script_in_UTF_16_passes_for_another_encoding(string text)
    {
        Assert.Null(EncodingChange.Find(Encode(text, 1200, withMark: true), CodeUnit.Utf16LE));
        Assert.Null(EncodingChange.Find(Encode(text, 1201, withMark: true), CodeUnit.Utf16BE));
    }

    [Theory]
    [InlineData("user\0name logged in\nnext\n")]
    [InlineData("subject\n\0abc\n\0abcd\n\0")]
    [InlineData("./a.log\0./b.log\0./c.log\0")]
    public void A_stray_zero_is_no_UTF_16(string text) => Assert.Null(EncodingChange.Find(Samples.Utf8(text), CodeUnit.Byte));

    [Theory]
    [InlineData(65001, 5)]
    [InlineData(65001, 70_001)]
    [InlineData(1200, 70_000)]
    public void Zeros_at_the_start_of_a_line_are_dropped(int codePage, int zeros)
    {
        string[] lines = Log(0, 400);
        byte[] hole = new byte[zeros];
        (byte[] first, byte[] second) = (Encode(Text(lines[..200]), codePage), Encode(Text(lines[200..]), codePage));
        AssertReads([.. hole, .. first, .. hole, .. second], lines, "zero");
    }

    [Fact]
    public void A_long_line_costs_only_itself() => Gen.Select(Short, Gen.Int[1, 12], Gen.Int[1, 50]).ForAll(sample =>
    {
        (string text, int limit, int pieceBytes) = sample;
        List<string> errors = [];
        TextSource Source() => InPieces(Samples.Utf8(text), pieceBytes, new() { MaxLineBytes = limit, OnLongLine = Note });
        void Note(CompressionException failure) => errors.Add(failure.Message.Split(' ')[1]);

        var lines = LinesOf(text).Select((line, index) => (Number: index + 1, Text: line)).ToList();
        var fitting = lines.Where(line => Samples.Utf8(line.Text).Length <= limit).ToList();
        string[] lost = [.. lines.Except(fitting).Select(line => $"{line.Number}")];
        Assert.Equal(fitting.Select(line => line.Text), Source().Lines());
        Assert.Equal(fitting, new TextSearch(new(["^"])).Run(Source()).SelectMany(hits => hits).Select(Numbered));
        Assert.Equal([.. lost, .. lost], errors);
        Assert.Equal(fitting.Where(line => line.Number > 2).Select(line => line.Text), Source().Lines(skip: 2));
        Assert.Equal(fitting.Where(line => line.Number > lines.Count - 2).Select(line => line.Text), Source().Tail(2));
    }, cases: 300);

    [Fact]
    public void A_long_line_keeps_its_time_and_its_place_in_a_context()
    {
        string[] log = Log(0, 3);
        byte[] file = Samples.Utf8(Text([log[0], log[1] + new string('x', 300), "  at needle", log[2]]));
        int errors = 0;
        TextSettings settings = new() { MaxLineBytes = 100, OnLongLine = _ => errors++ };
        Assert.Equal([3, 4], Open(file, settings).Lines(From(1)).Select(line => line.Number));
        Assert.Equal([4], Open(file, settings).Lines(From(2)).Select(line => line.Number));
        Assert.Equal(1, errors);

        TextSearch search = new(new(["at needle"]) { LinesBefore = 2 });
        LineHit hit = search.Run(Open(file, settings)).SelectMany(hits => hits).Single();
        Assert.Equal(log[0], hit.Context.Before[0]);
        Assert.Matches($"^{log[1]}x+…$", hit.Context.Before[1]);
    }

    [Fact]
    public void Wide_text_that_shows_only_across_a_block_border_is_not_skipped()
    {
        byte[][] blocks = [Samples.Utf8(Text(Log(1, 140))), [.. "a\0\n"u8], [.. "\0b\0\n"u8], [.. "\0"u8]];
        TextSource text = Open(NotedFiles.Part(blocks));
        List<Chunk> chunks = [.. text.Chunks(new() { Sieve = (_, _) => false })];
        Assert.Equal("a\nb\n", string.Concat(chunks.Select(chunk => Encoding.UTF8.GetString(chunk.Text.Span))));
    }

    [Fact]
    public void Any_string_divides_a_text() => Gen.Select(Gen.Int, Gen.OneOf(";", "é;", "aa", "\r\n")).ForAll(sample =>
    {
        (Random random, string delimiter) = (new(sample.Item1), sample.Item2);
        string[] words = ["a", "a", ";", "é", "\r\n", new string('é', 70_000)];
        string text = string.Concat(Enumerable.Range(0, random.Next(30)).Select(_ => words[random.Next(words.Length)]));
        string[] pieces = text.Split(delimiter) is [.. var ended, ""] ? ended : text.Split(delimiter);
        int errors = 0;
        TextSettings settings = new() { CutsLongLines = true, MaxLineBytes = 300_000, OnLongLine = _ => errors++ };
        List<string> read = [.. DelimitedText.Batches(Open(Samples.Utf8(text), settings), delimiter).SelectMany(batch => batch)];
        Assert.Equal(pieces.Where(piece => Samples.Utf8(piece).Length <= settings.MaxLineBytes), read);
        Assert.Equal(pieces.Length - read.Count, errors);
    }, cases: 40);

    private static string[] Log(int first, int count) =>
    [
        .. Enumerable.Range(first, count).Select(number =>
            $"{Start.AddMinutes(number):yyyy-MM-dd HH:mm:ss} {(number % 150 == 0 ? "needle" : "hay")} é東 {number}"),
    ];

    private static string Text(string[] lines, string end = "\r\n") => string.Concat(lines.Select(line => line + end));

    private static byte[] Joined(string method, params string[] parts) =>
        [.. parts.SelectMany(part => Containers.Using(method).Write(Samples.Utf8(part)))];

    private static TimeQuery From(int line) => new() { Window = new(Start.AddMinutes(line), null, TimeZoneInfo.Local) };

    private static (int, string) Numbered(LineHit hit) => ((int)hit.Number, hit.Line);

    private static void AssertReads(byte[] original, string[] lines, string warning)
    {
        AssertReadsFile(original, lines, warning);
        AssertReadsFile(Containers.Using("GZip").Write(original), lines, warning);
        Assert.Equal(lines, InPieces(original, 7).Lines());

        CodeUnit unit = TextShape.UnitOf(original);
        List<byte[]> blocks = [];
        for (int start = 0; start < original.Length; start += blocks[^1].Length)
        {
            ReadOnlySpan<byte> rest = original.AsSpan(start);
            blocks.Add(rest[..(rest.Length <= 5000 ? rest.Length : LineBreaks.FindCut(rest[..5000], unit))].ToArray());
        }

        AssertReadsFile(NotedFiles.Part(blocks, unit), lines, warning, BlockSkippingTests.Sifting(new(["needle"])));
    }

    private static void AssertReadsFile(byte[] file, string[] lines, string warning, TextSearch search = null)
    {
        List<string> warnings = [];
        TextSource Source() => Open(file, WarningInto(warnings) with { Reopen = () => new MemoryStream(file) });
        void AssertWarned()
        {
            Assert.Equal(warning is null ? 0 : 1, warnings.Count);
            Assert.All(warnings, given => Assert.Contains(warning, given));
            warnings.Clear();
        }

        Assert.Equal(lines, Source().Lines());
        AssertWarned();
        Assert.Equal(
            lines.Select((line, index) => (index + 1, line)).Where(line => line.line.Contains("needle")),
            (search ?? new(new(["needle"]))).Run(Source()).SelectMany(hits => hits).Select(Numbered));
        Assert.True(warning == "zero" || warnings.Count == (warning is null ? 0 : 1));
        foreach (int count in new[] { 1, lines.Length / 2, lines.Length - 1 })
        {
            Assert.Equal(lines[count..], Source().Lines(count));
            Assert.Equal(lines[^count..], Source().Tail(count));
            Assert.Equal(lines[count..], Source().Lines(From(count)).Select(line => line.Text));
        }
    }
}
