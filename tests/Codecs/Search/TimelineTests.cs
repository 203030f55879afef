using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;
using TextCompression.Codecs.Search.Merging;
using TextCompression.Codecs.Times;
using TextCompression.Tests.Times;

namespace TextCompression.Tests.Search;

public sealed class TimelineTests
{
    private static readonly TimeQuery InUtc = new() { Zone = TimeZoneInfo.Utc };

    private readonly List<string> _reports = [];
    private int _open;
    private int _mostOpen;
    private int _openings;

    [Theory]
    [InlineData(8, false)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    public void Gives_a_stable_sort_however_few_texts_may_be_open(int mostOpen, bool searches)
    {
        TextSearch search = BlockSkippingTests.Sifting(new(["a"]) { LinesBefore = 1 });
        int texts = 0;
        Gen.Int.ForAll(seed =>
        {
            Random random = new(seed);
            GeneratedLog[] logs = [.. random.GetItems(GeneratedLog.Styles, random.Next(7)).Select(style =>
                new GeneratedLog(style, 20 + random.Next(900), random, isSorted: true))];
            TextOrigin[] origins = [.. logs.Select(log =>
                Origin(random.Next(2) == 0 ? Samples.Utf8(log.Text) : TimeRangeTests.InWholeLines(log, random)))];
            List<(int Text, MergedLine Line)> merged = [.. Merge(origins, mostOpen, searches ? search.RunToMerge : null)];
            Assert.Equal(
                logs.SelectMany((log, place) => log.Lines.Select(line => (place, line)))
                    .Where(item => !searches || item.line.Text.Contains('a', StringComparison.OrdinalIgnoreCase))
                    .OrderBy(item => item.line.Time),
                merged.Select(item => (item.Text, item.Line.Line)));
            List<string>[] lines = [.. logs.Select(log => Lines.Texts.LinesOf(log.Text))];
            Assert.All(merged.Where(item => searches && item.Line.Line.Number > 1), item =>
                Assert.Equal(lines[item.Text][(int)item.Line.Line.Number - 2], Assert.Single(item.Line.Context.Before)));
            texts += logs.Length;
        }, cases: 12);
        Assert.Empty(_reports);
        Assert.Equal(0, _open);
        Assert.InRange(_mostOpen, 1, mostOpen + 1);
        Assert.Equal(mostOpen == 1, _openings > 2 * texts);
    }

    [Fact]
    public void A_text_that_fails_is_reported_after_its_lines_and_the_others_go_on()
    {
        byte[] cut = Lines.NotedFiles.Part([Log(1, 3), Log(9)])[..^60];
        Assert.Equal([1, 2, 3, 4], Merge([Origin(cut), Origin(Log(2, 4)), Origin("no time\n"u8.ToArray())]).Select(Second));
        Assert.Equal(["2: TimeNotFound", "0: TruncatedData"], _reports);
    }

    [Fact]
    public void A_text_that_is_out_of_order_keeps_its_order_with_one_warning()
    {
        Assert.Equal([3, 5, 1, 6, 2], Merge([Origin(Log(5, 1, 6, 2)), Origin(Log(3))]).Select(Second));
        Assert.StartsWith("0: Its time goes back at line 2.", Assert.Single(_reports));
    }

    [Fact]
    public void A_text_that_is_replaced_between_two_readings_is_an_error()
    {
        int readings = 0;
        TextOrigin rotating = Origin([]) with
        {
            Open = () => new MemoryStream(Samples.Utf8(new GeneratedLog("iso", 3000, new(++readings), isSorted: true).Text)),
        };
        Assert.NotEmpty(Merge([rotating, Origin(Log(1))], mostOpen: 1).ToList());
        Assert.Equal("0: It was changed while it was being read.", Assert.Single(_reports));
    }

    [Fact]
    public void Stopping_early_closes_every_text()
    {
        Assert.Single(Merge([Origin(Log(1, 3)), Origin(Log(2, 4))]).Take(1));
        Assert.Equal((2, 0), (_mostOpen, _open));
    }

    [Fact]
    public void Times_that_the_local_clock_skips_keep_their_order()
    {
        string newYork = OperatingSystem.IsWindows() ? "Eastern Standard Time" : "America/New_York";
        InstantOrder order = new(TimeZoneInfo.FindSystemTimeZoneById(newYork));
        DateTime[] times = [.. Enumerable.Range(0, 12).Select(step => new DateTime(2024, 3, 10, 1, 0, 0).AddMinutes(20 * step))];
        Assert.Equal(times, times.Reverse().OrderBy(order.KeyOf));
        Assert.Equal(order.KeyOf(new(2024, 3, 10, 7, 0, 0, DateTimeKind.Utc)), order.KeyOf(new(2024, 3, 10, 3, 0, 0)));
    }

    private static byte[] Log(params int[] seconds) =>
        Samples.Utf8(string.Concat(seconds.Select(second => $"2024-01-01 10:00:0{second} event\n")));

    private static int Second((int Text, MergedLine Line) item) => item.Line.Line.Time.Second;

    private IEnumerable<(int Text, MergedLine Line)> Merge(
        TextOrigin[] texts, int mostOpen = 8, Func<TextSource, TimeQuery, IEnumerable<MergedLine>> read = null) =>
        new Timeline(texts, InUtc, read ?? ((text, times) => text.Lines(times).Select(line => new MergedLine(line))))
        {
            MostOpen = mostOpen,
            BacklogBytes = 0,
            Warn = (text, message) => _reports.Add($"{text}: {message}"),
            Fail = (text, failure) =>
                _reports.Add($"{text}: {(failure as CompressionException)?.Error.ToString() ?? failure.Message}"),
        }.Lines();

    private TextOrigin Origin(byte[] file)
    {
        Stream Open()
        {
            (_mostOpen, _openings) = (Math.Max(_mostOpen, ++_open), _openings + 1);
            return new CountedStream(file, () => _open--);
        }

        TextSettings settings = new() { Reader = new() { Threads = 1 }, LastWriteUtc = () => GeneratedLog.LastWriteUtc };
        return new(Open, FormatDetector.DetectOrPlain(new(new MemoryStream(file)), null, null), settings, 0);
    }

    private sealed class CountedStream(byte[] bytes, Action onClose) : MemoryStream(bytes)
    {
        public override void Close() => onClose();
    }
}
