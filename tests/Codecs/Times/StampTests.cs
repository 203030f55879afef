using System.Globalization;
using System.IO.Hashing;
using System.Text;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Times;

namespace TextCompression.Tests.Times;

public sealed class StampTests
{
    /// <summary>Each line, and its stamp with a Z where it is an instant. A stamp without a year is held in 2000.</summary>
    public static TheoryData<string, string> Lines => new()
    {
        { "2024-01-05T04:52:00.1234567891Z up", "Whole 2024-01-05 04:52:00.1234567Z" },
        { "2019-06-18T11:58:58.382+0100 I CONTROL", "Whole 2019-06-18 10:58:58.382Z" },
        { "2024-01-05T04:52-03:30", "Whole 2024-01-05 08:22:00Z" },
        { "2024-01-05 04:52:00+01 x", "Whole 2024-01-05 03:52:00Z" },
        { "2024-01-05 04:52:00 -12 dBm", "Whole 2024-01-05 04:52:00" },
        { "2024-01-05 04:52:00 -1234 bytes", "Whole 2024-01-05 04:52:00" },
        { "2024-01-05 10:00:00-11:00:00 closed", "Whole 2024-01-05 10:00:00" },
        { "2024-01-05 04:52:00,250 INFO", "Whole 2024-01-05 04:52:00.25" },
        { "2024-01-05 04:52:00,250,GET", "Whole 2024-01-05 04:52:00" },
        { "2024-01-05\t04:52:00\tFRA2", "Whole 2024-01-05 04:52:00" },
        { "2016-12-31 23:59:60 leap", "Whole 2016-12-31 23:59:59" },
        { "2020-03-11 20:40:43 CET::@:[12760]:LOG:", "Whole 2020-03-11 19:40:43Z" },
        { "2020-03-11 20:40:43 CST x", "Whole 2020-03-11 20:40:43" },
        { "2020-03-11 20:40:43 ESTABLISHED", "Whole 2020-03-11 20:40:43" },
        { "2020-03-11 10:40:43 AMQP down", "Whole 2020-03-11 10:40:43" },
        { "\uFEFF>>>  Section start 2022/02/05 11:20:49.867", "Whole 2022-02-05 11:20:49.867" },
        { "- 1117838570 2005.06.03 R02 2005-06-03-15.42.50.675872 RAS", "Whole 2005-06-03 15:42:50.675872" },
        { "20240105T045200Z x", "Whole 2024-01-05 04:52:00Z" },
        { "081109 203615 148 INFO", "Whole 2008-11-09 20:36:15" },
        { "83.149.9.216 - - [17/May/2015:10:05:03 -0700] \"GET /", "Whole 2015-05-17 17:05:03Z" },
        { "[Sun Dec 04 04:47:44.123456 2005] [notice]", "Whole 2005-12-04 04:47:44.123456" },
        { "Date:   Mon Dec 21 15:21:49 2026 +0200", "Whole 2026-12-21 13:21:49Z" },
        { "Thu Dec 24 11:26:30 CST 2026", "Whole 2026-12-24 11:26:30" },
        { "Fri, 05 Jan 2024 04:52:00 GMT", "Whole 2024-01-05 04:52:00Z" },
        { "Fri Jan 05 2024 04:52:00 GMT+0100", "Whole 2024-01-05 03:52:00Z" },
        { "11-Feb-2026 13:45:04.551 INFO [main]", "Whole 2026-02-11 13:45:04.551" },
        { "Jan 5, 2024 4:52:00 PM org.apache.catalina", "Whole 2024-01-05 16:52:00" },
        { "2024 Jan  5 04:52:00 switch", "Whole 2024-01-05 04:52:00" },
        { "<34>Jun  4 15:16:01 combo sshd[19939]: at 2005-06-04 15:16:01", "NoYear 2000-06-04 15:16:01" },
        { "Feb 29 03:16:01 pm 2024 x", "NoYear 2000-02-29 03:16:01" },
        { "Jun  4 15:16:01 2001:db8::1 x", "NoYear 2000-06-04 15:16:01" },
        { "03-17 16:13:38.811  1702  2395 D", "NoYear 2000-03-17 16:13:38.811" },
        { "I0105 04:52:00.123456       1 main.go:7]", "NoYear 2000-01-05 04:52:00.123456" },
        { "\"Information\",\"1/5/2024 12:52:00 AM\"", "EitherOrder 2024-01-05 00:52:00" },
        { "1/15/2024 12:52\u202FPM", "MonthFirst 2024-01-15 12:52:00" },
        { "15/1/2024 4:52:00 p.m.", "DayFirst 2024-01-15 16:52:00" },
        { "[03-03-2021 04:32:02.0206]", "Whole 2021-03-03 04:32:02.0206" },
        { "05.01.2024 04:52:00", "Whole 2024-01-05 04:52:00" },
        { "01.15.2024 04:52:00", "Unclear" },
        { "17/06/09 20:10:40 INFO", "Unclear" },
        { "{\"level\":\"info\",\"ts\":1669575482.0968924}", "Whole 2022-11-27 18:58:02.0968924Z" },
        { "{\"load_timestamp\":1445680800424,\"timestamp\": 1446249499322}", "Whole 2015-10-30 23:58:19.322Z" },
        { "{\"__REALTIME_TIMESTAMP\":\"1669575482096892\"}", "Whole 2022-11-27 18:58:02.096892Z" },
        { "{\"timeUnixNano\":1669575482096892499}", "Whole 2022-11-27 18:58:02.0968924Z" },
        { "type=SYSCALL msg=audit(1364481363.243:24287):", "Whole 2013-03-28 14:36:03.243Z" },
        {
            "<![LOG[at 2001-02-03 04:05:06]LOG]!><time=\"16:13:38.819+300\" date=\"03-04-2021\">",
            "Whole 2021-03-04 21:13:38.819Z"
        },
        { "rest]LOG]!><time=\"16:13:38.819-60\" date=\"3-4-2021\" file=\"\">", "Whole 2021-03-04 15:13:38.819Z" },
        { "rest]LOG]!><time=\"16:13:38.8191234\" date=\"3-4-2021\" file=\"\">", "Whole 2021-03-04 16:13:38.8191234" },
        { "{\"id\":1669575482,\"bytes\":1669575482123}", "None" },
        { "#Date: 2024-01-05 04:52:00", "None" },
        { "Driver Version: 07/06/2021,8.17.03.0005", "None" },
        { "expires 0001-01-01T00:00:00 or 9999-12-31 23:59:59", "None" },
        { "2023-02-29 10:00:00, 2024-13-01 10:00:00, 2024-01-05 24:00:00", "None" },
        { "-rw-r--r-- 1 root root 4 Jan  5 10:00 a", "None" },
        { "only 11:20:49.882 and 2024-01-05", "None" },
    };

    [Theory]
    [MemberData(nameof(Lines))]
    public void Finds_the_first_full_stamp(string line, string expected) =>
        Assert.Equal(expected, Show(LogLine.Read(Samples.Utf8(line)).Stamp));

    [Theory]
    [InlineData("yy/MM/dd HH:mm:ss", "17/06/09 20:10:40 INFO", "Whole 2017-06-09 20:10:40")]
    [InlineData("dd/MM/yyyy HH:mm:ss", "[3/8/2021  4:32:02.0206]", "Whole 2021-08-03 04:32:02")]
    [InlineData("dd/MM/yyyy HH:mm:ss", "99/99/2021 04:32:02 or 01/02/2021 04:32:02", "Whole 2021-02-01 04:32:02")]
    [InlineData("dd/MM/yyyy HH:mm:ss", "03/08/2021 04:32:02.5 PM", "None")]
    [InlineData("M/d/yyyy h:mm:ss tt", "x 1/5/2024 4:52:00 PM", "Whole 2024-01-05 16:52:00")]
    [InlineData("yyyyMMddHHmmssfff", "id 1 20240105045200123", "Whole 2024-01-05 04:52:00.123")]
    [InlineData("yyyyMMddHHmmss", "id 120240105045200", "None")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss.FFFK", "2024-01-05T04:52:00+02:00", "Whole 2024-01-05 02:52:00Z")]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff zzz", "2024-01-05 04:52:00.123456789 -0130", "Whole 2024-01-05 06:22:00.1234567Z")]
    [InlineData("ddd d MMM HH\\hmm", "Mon 29 Feb 04h52", "NoYear 2000-02-29 04:52:00")]
    [InlineData("u", "2024-01-05 04:52:00Z", "Whole 2024-01-05 04:52:00Z")]
    [InlineData("yyyy-MM-dd", "BASE,T-38A,1990-01-08,MILITARY", "Whole 1990-01-08 00:00:00")]
    public void A_format_finds_its_stamp_anywhere_in_a_line(string format, string line, string expected) =>
        Assert.Equal(expected, Show(new StampFormat(format).Find(Samples.Utf8(line))));

    [Fact]
    public void A_format_knows_the_month_names_of_the_current_culture()
    {
        CultureInfo.CurrentCulture = new("de-DE");
        Assert.Equal("Whole 2024-03-05 04:52:00", Show(new StampFormat("d. MMMM yyyy HH:mm").Find("5. März 2024 04:52"u8)));
    }

    [Theory]
    [InlineData("HH:mm:ss")]
    [InlineData("yyyy-mm-dd")]
    [InlineData("yyyy-MM-dd hh:mm:ss")]
    [InlineData("%Y-%m-%d")]
    [InlineData("q")]
    public void A_format_that_would_give_wrong_times_is_refused(string format) =>
        Assert.Equal(CompressionError.InvalidOption, Assert.Throws<CompressionException>(() => new StampFormat(format)).Error);

    [Fact]
    public void Reads_what_Python_writes()
    {
        const string Script = """
            import datetime as d, random
            random.seed(1)
            zoned = ['%Y-%m-%dT%H:%M:%S.%f%z', '[%d/%b/%Y:%H:%M:%S %z]', '%a, %d %b %Y %H:%M:%S %z', '%a %b %e %H:%M:%S %Y %z']
            plain = ['%Y-%m-%d %H:%M:%S', '%Y/%m/%d %H:%M:%S.%f', '%d-%b-%Y %H:%M:%S.%f', '%a %b %d %H:%M:%S %Y',
                     '%B %-d, %Y %-I:%M:%S %p', '%d.%m.%Y %H:%M:%S', '%Y%m%dT%H%M%S', '%Y-%m-%d %I:%M:%S %p']
            for _ in range(6000):
                zone = d.timezone(d.timedelta(minutes=30 * random.randint(-24, 28)))
                time = d.datetime.fromtimestamp(random.randint(10**9, 4 * 10**9), zone)
                form = random.choice(zoned + plain + ['iso', 'epoch'])
                time = time.replace(microsecond=random.randrange(10**6) if '%f' in form else 0)
                text = {'iso': time.isoformat(), 'epoch': '{"ts":%d}' % time.timestamp()}.get(form) or time.strftime(form)
                time = time if form in plain else time.astimezone(d.timezone.utc)
                shown = time.strftime('%Y-%m-%d %H:%M:%S.%f').rstrip('0').rstrip('.') + ('' if form in plain else 'Z')
                print('host 7 ' + text + ' done|Whole ' + shown)
            """;
        string[] rows = Encoding.UTF8.GetString(Tool.Run("python3", [], "-c", Script)).Trim().Split(Environment.NewLine);
        Assert.Equal(6000, rows.Length);
        Assert.All(rows, row => Finds_the_first_full_stamp(row.Split('|')[0], row.Split('|')[1]));
    }

    /// <summary>Stored notes hold what was recognised then. A new hash needs a new tag for them.</summary>
    [Fact]
    public void What_is_recognised_stays_the_same_under_one_tag()
    {
        Random random = new(1);
        byte[][] lines = [.. Lines.Select(row => Samples.Utf8(row.Data.Item1))];
        Crc32 hash = new();
        for (int round = 0; round < 200_000; round++)
        {
            byte[] line = [.. lines[random.Next(lines.Length)]], other = lines[random.Next(lines.Length)];
            line[random.Next(line.Length)] = other[random.Next(other.Length)];
            LogLine read =
                LogLine.Read([.. line[..random.Next(line.Length / 2, line.Length + 1)], .. other[random.Next(other.Length)..]]);
            hash.Append(Samples.Utf8($"{read.Role} {read.Facts} {Show(read.Stamp)}"));
        }

        Assert.Equal((6, 3608251502u), (BlockNotes.TimesTag, hash.GetCurrentHashAsUInt32()));
    }

    [Fact]
    public void A_line_that_fits_the_pattern_of_another_has_its_minute()
    {
        Random random = new(1);
        byte[][] lines = [.. Lines.Select(row => Samples.Utf8(row.Data.Item1))];
        byte[] padding = [(byte)'\n', .. new byte[64]];
        int fitting = 0;
        for (int round = 0; round < 300_000; round++)
        {
            byte[] line = lines[random.Next(lines.Length)], other = lines[random.Next(lines.Length)];
            byte[] first = [.. line[..random.Next(line.Length / 2, line.Length + 1)], .. other[random.Next(other.Length)..]];
            byte[] second = [.. first[..random.Next(first.Length / 2, first.Length + 1)], .. line[random.Next(line.Length)..]];
            second[random.Next(second.Length)] = other[random.Next(other.Length)];
            MinutePattern pattern = new();
            pattern.Set([.. first, .. padding], LogLine.Read(first).Stamp);
            if (pattern.Fits([.. second, .. padding]) && CMTrace.FindClosing(second) < 0)
            {
                fitting++;
                Assert.Equal(ToTheMinute(LogLine.Read(first)), ToTheMinute(LogLine.Read(second)));
            }
        }

        Assert.InRange(fitting, 5000, 200_000);
    }

    private static LogLine ToTheMinute(LogLine line) =>
        line with { Stamp = line.Stamp with { Ticks = line.Stamp.Ticks / TimeSpan.TicksPerMinute } };

    private static string Show(Stamp stamp) => stamp.Form is DateForm.None or DateForm.Unclear
        ? $"{stamp.Form}"
        : $"{stamp.Form} {stamp.Time.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture)}";
}
