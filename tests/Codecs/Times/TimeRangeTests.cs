using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;
using TextCompression.Codecs.Times;
using TextCompression.Tests.Search;
using static TextCompression.Tests.Lines.NotedFiles;
using static TextCompression.Tests.Lines.Texts;

namespace TextCompression.Tests.Times;

public sealed class TimeRangeTests
{
    private static readonly TimeZoneInfo West = TimeZoneInfo.CreateCustomTimeZone("West", TimeSpan.FromHours(-9), "", "");

    public static TheoryData<string> Styles => [.. GeneratedLog.Styles];

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_window_gives_its_records_with_and_without_notes(string style) => Gen.Int.ForAll(seed =>
    {
        Random random = new(seed);
        GeneratedLog log = new(style, 20 + random.Next(700), random);
        DateTime after = GeneratedLog.Start.AddMinutes(30 * random.Next(1500)), before = after.AddMinutes(30 * random.Next(150));
        TimeQuery query = new() { Window = new(after, before, West), Zone = West };
        List<TimedLine> expected = log.Lines.FindAll(line =>
            line.Time.AddHours(line.Time.Kind == DateTimeKind.Utc ? -9 : 0) is var local && local >= after && local < before);
        byte[] file = Scattered(log.Text, random.Next(4) == 0 ? 1200 : 65001, random);
        Assert.Equal(Show(expected), Show(Reopenable(Samples.Utf8(log.Text)).Lines(query)));
        Assert.Equal(Show(expected), Show(Reopenable(file).Lines(query)));

        SearchQuery search = new(["needle"]) { LinesBefore = random.Next(3), LinesAfter = random.Next(3) };
        List<LineHit> hits = [.. BlockSkippingTests.Sifting(search).Run(Reopenable(file), query).SelectMany(batch => batch)];
        Assert.Equal(
            Show(expected.Where(line => line.Text.Contains("needle"))),
            Show(hits.Select(hit => new TimedLine(hit.Number, hit.Time.Value, hit.Line))));
        string[] lines = [.. LinesOf(log.Text)];
        Assert.All(hits.Where(hit => hit.Context is not null), hit => Assert.Equal(
            lines.Take(Math.Max(0, (int)hit.Number - 1 - search.LinesBefore)..((int)hit.Number + search.LinesAfter)),
            (string[])[.. hit.Context.Before, hit.Line, .. hit.Context.After]));
    }, cases: 60);

    [Theory]
    [MemberData(nameof(Styles))]
    public void Blocks_of_records_are_skipped_exactly(string style)
    {
        int skipped = 0;
        Gen.Int.ForAll(seed =>
        {
            Random random = new(seed);
            GeneratedLog log = new(style, 600, random);
            byte[] file = InWholeLines(log, random);
            TimedLine first = log.Lines[random.Next(log.Lines.Count)];
            TimeQuery query = new() { Window = new(first.Time, first.Time.AddHours(random.Next(1, 30)), West), Zone = West };
            List<TimedLine> expected = log.Lines.FindAll(line => query.Window.Contains(line.Time));
            Assert.Equal(Show(expected), Show(Reopenable(file).Lines(query)));
            Assert.Equal(
                Show(expected.Where(line => line.Text.Contains("needle"))),
                Show(BlockSkippingTests.Sifting(new(["needle"])).RunToMerge(Reopenable(file), query).Select(hit => hit.Line)));
            skipped += new RecordTimer(Reopenable(file), query).Chunks(BlockChoice.All).Count(chunk => chunk.Skipped is not null);
        }, cases: 40);
        Assert.True(skipped > 100, $"{skipped} blocks were skipped.");
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_hit_finds_its_time_when_it_is_asked(string style)
    {
        GeneratedLog log = new(style, 400, new(1));
        TextSource text = Reopenable(InWholeLines(log, new(1)));
        TextSearch search = BlockSkippingTests.Sifting(new(["needle"]));
        HitTimes times = new(search, text, new() { Zone = West }) { LastWriteUtc = GeneratedLog.LastWriteUtc };
        Dictionary<long, string> expected = log.Lines.ToDictionary(line => line.Number, line => $"{line.Time:o}");
        Assert.All(
            search.Run(text).SelectMany(batch => batch).Reverse(),
            hit => Assert.Equal(expected.GetValueOrDefault(hit.Number, ""), $"{times.TimeOf(hit):o}"));
    }

    [Fact]
    public void A_block_outside_the_window_is_not_even_read()
    {
        byte[][] days = [.. Enumerable.Range(1, 5).Select(day => Day($"2024-01-0{day} 10:00:00"))];
        byte[] file = Part(days);
        foreach (int day in (int[])[0, 1, 3, 4])
        {
            file[file.AsSpan().IndexOf(days[day]) + 30] ^= 1;
        }

        TimeQuery query = new() { Window = new(new(2024, 1, 3), new(2024, 1, 4), West) };
        Assert.Equal(Enumerable.Range(601, 300), Reopenable(file).Lines(query).Select(line => (int)line.Number));
    }

    [Fact]
    public void No_damage_to_the_notes_or_the_index_goes_unnoticed_and_changes_the_lines()
    {
        byte[] first = Part([Day("2024-01-01 10:00:00")]);
        byte[] run = Part([.. Enumerable.Range(2, 3).Select(day => Samples.Utf8($"2024-01-0{day} 10:00:00 a\n"))]);
        byte[] file = [.. first, .. run];
        TimeQuery query = new() { Window = new(new(2024, 1, 1), new(2024, 1, 4), West) };
        string[] expected = Show(Reopenable(file).Lines(query));
        foreach (int place in Enumerable.Range(5, 40).Concat(Enumerable.Range(first.Length, file.Length - first.Length)))
        {
            byte[] damaged = [.. file];
            damaged[place] ^= 8;
            UntilFault<TimedLine> lines = new(Reopenable(damaged).Lines(query));
            Assert.True(Show(lines.Items()).SequenceEqual(expected) || lines.Fault is not null, $"Byte {place}");
        }
    }

    [Fact]
    public void Notes_under_another_tag_or_another_format_are_not_believed()
    {
        byte[] text = Day("2024-02-01 10:00:00");
        TimeQuery january = new() { Window = new(new(2024, 1, 2), new(2024, 1, 3), West) };
        Assert.Equal(300, Reopenable(Part([text, text])).Lines(january with { Format = new("yyyy-dd-MM HH:mm:ss") }).Count() / 2);

        Notes later = Notes.Of(BlockNotes.Describe(text, default).Parse()
            .Select(note => note.Tag == BlockNotes.TimesTag ? note with { Tag = 1002 } : note));
        using TczBlock block = TczBlock.Create(Day("2024-01-02 10:00:00"), default, null, Containers.Using("Stored"), later);
        Assert.Equal(300, Reopenable(block.Bytes.ToArray()).Lines(january).Count());
    }

    [Fact]
    public void Writes_the_notes_that_the_format_specifies() => Assert.Equal(
        "0201010607" + "00" + "C0B294DF1F" + "05",
        Convert.ToHexString(BlockNotes.Describe("2026-03-01 14:00:30 a\n2026-03-01 14:05:00 b\n"u8, CodeUnit.Byte).Bytes));

    [Fact]
    public void A_false_note_of_times_fails_the_check()
    {
        byte[] text = Day("2024-01-02 10:00:00");
        Notes notes = BlockNotes.Describe(Day("2024-01-02 10:01:00"), default);
        using TczBlock block = TczBlock.Create(text, default, null, Containers.Using("Stored"), notes);
        Assert.Contains("its times", Assert.Throws<CompressionException>(() => BlockNotes.Check(block, text)).Message);
    }

    [Fact]
    public void The_default_writer_notes_a_log_in_a_few_bytes_and_other_text_in_none()
    {
        static TczBlock Pack(byte[] text, WriterSettings settings) => TczBlock.Create(text, CodeUnit.Byte, null, settings);
        byte[] log = Samples.Utf8(new GeneratedLog("iso", 3000, new(1)).Text);
        using TczBlock noted = Pack(log, new()), named = Pack(log, Containers.Using("BlockSort"));
        using TczBlock other =
            Pack(Samples.Utf8(string.Concat(Enumerable.Range(0, 9000).Select(number => $"n {number}\n"))), new());
        using TczBlock brief = Pack(log[..200], new());
        Assert.NotNull(noted.Notes.Times());
        Assert.InRange(noted.Header.NotesLength, 1, 14);
        Assert.Null(other.Notes.Times());
        Assert.Equal((1, 1), (named.Header.Version, brief.Header.Version));
    }

    [Theory]
    [InlineData("Dec 31 23:59:59", "2024-01-01 09:00:00", "2023-12-31 23:59:59")]
    [InlineData("Jan  1 00:00:00", "2024-01-01 09:00:00", "2024-01-01 00:00:00")]
    [InlineData("Jan  1 00:00:01", "2024-01-01 09:00:00", "2023-01-01 00:00:01")]
    [InlineData("Feb 29 12:00:00", "2027-06-01 00:00:00", "2024-02-29 12:00:00")]
    [InlineData("Feb 29 12:00:00", "2104-02-01 00:00:00", "2096-02-29 12:00:00")]
    public void A_stamp_without_a_year_follows_the_last_write_time(string stamp, string lastWriteUtc, string expected)
    {
        DateTime time = DateTime.Parse(expected, null);
        TimeQuery query = new() { Window = new(time, time.AddSeconds(1), West), Zone = West };
        TextSource text = Reopenable(Part([Day(stamp), Day(stamp)]), DateTime.Parse(lastWriteUtc, null));
        Assert.Equal(Enumerable.Repeat(time, 600), text.Lines(query).Select(line => line.Time));
    }

    [Theory]
    [InlineData("03/08/2021 10:00:00", "03/18/2021 10:00:00", "2021-03-08")]
    [InlineData("03/08/2021 10:00:00", "18/03/2021 10:00:00", "2021-08-03")]
    public void A_later_stamp_settles_the_order(string first, string last, string day)
    {
        TimeQuery query = new() { Window = new(DateTime.Parse(day, null), DateTime.Parse(day, null).AddDays(1), West) };
        Assert.Equal(300, Reopenable([.. Day(first), .. Day(last)]).Lines(query).Count());
        Assert.Equal(300, Reopenable(Part([Day(first), Day(last)])).Lines(query).Count());
    }

    [Theory]
    [InlineData(CompressionError.AmbiguousTime, "03/08/2021 10:00:00", "04/08/2021 10:00:00")]
    [InlineData(CompressionError.AmbiguousTime, "03/18/2021 10:00:00", "18/03/2021 10:00:00", "03/08/2021 10:00:00")]
    [InlineData(CompressionError.AmbiguousTime, "2021-03-18 10:00:00", "17/06/09 20:10:40")]
    [InlineData(CompressionError.TimeNotFound, "10:00:00", "no time")]
    public void What_would_be_a_guess_is_an_error_wherever_the_window_lies(CompressionError error, params string[] stamps)
    {
        TimeQuery query = new() { Window = new(new(1999, 1, 1), new(1999, 1, 2), West) };
        foreach (byte[] file in (byte[][])[[.. stamps.SelectMany(Day)], Part([.. stamps.Select(Day)])])
        {
            CompressionException failure = UntilFailure(Reopenable(file).Lines(query)).Failure;
            Assert.Equal(error, failure.Error);
            Assert.Contains("-TimeFormat", failure.Message);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("#Software: IIS\n#Fields: date time\n\n")]
    public void A_log_with_no_record_yet_is_no_error(string text) =>
        Assert.Empty(Reopenable(Samples.Utf8(text)).Lines(new TimeQuery()));

    [Fact]
    public void A_record_is_held_across_chunks_until_it_closes_and_no_longer_than_it_may()
    {
        string Record(int lines) =>
            $"2024-01-01 10:00:00\n<![LOG[{string.Concat(Enumerable.Repeat(new string('x', 90) + "\n", lines))}"
            + "]LOG]!><time=\"10:00:00\" date=\"01-02-2024\">\n";
        int Count(int lines) => Reopenable(Samples.Utf8(Record(lines))).Lines(new TimeQuery()).Count(line => line.Time.Day == 2);
        Assert.Equal(CMTrace.LongestRecordLines + 1, Count(CMTrace.LongestRecordLines));
        Assert.Equal(1, Count(CMTrace.LongestRecordLines + 1));
    }

    [Fact]
    public void A_stream_that_cannot_seek_gives_the_same_records()
    {
        GeneratedLog log = new("dayFirst", 300, new(1));
        Assert.Equal(Show(log.Lines), Show(OpenStream(InWholeLines(log, new(1))).Lines(new TimeQuery())));
    }

    internal static TextSource Reopenable(byte[] file, DateTime? lastWriteUtc = null) => Open(file, new()
    {
        Reopen = () => new MemoryStream(file),
        LastWriteUtc = () => lastWriteUtc ?? GeneratedLog.LastWriteUtc,
    });

    /// <summary>A run as the writer cuts it, but in tiny blocks.</summary>
    internal static byte[] InWholeLines(GeneratedLog log, Random random)
    {
        byte[] text = Samples.Utf8(log.Text);
        List<byte[]> blocks = [];
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Array.IndexOf(text, (byte)'\n', Math.Min(text.Length - 1, start + (start == 0 ? 4096 : random.Next(2500)))) + 1;
            blocks.Add(text[start..end]);
        }

        return Part(blocks);
    }

    private static byte[] Day(string stamp) => Samples.Utf8(string.Concat(Enumerable.Repeat($"{stamp} an event\n", 300)));

    private static string[] Show(IEnumerable<TimedLine> lines) =>
        [.. lines.Select(line => $"{line.Number} {line.Time:o} {line.Text}")];
}
