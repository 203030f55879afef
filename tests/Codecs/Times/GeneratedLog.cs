using System.Globalization;
using System.Text;
using TextCompression.Codecs.Lines;

namespace TextCompression.Tests.Times;

/// <summary>A log in one of many styles, with the time that each line has by construction.</summary>
internal sealed class GeneratedLog
{
    public static readonly string[] Styles = ["iso", "zoned", "w3c", "syslog", "monthFirst", "dayFirst", "cmtrace", "epoch"];

    /// <summary>The logs run over the turn of the year, for some weeks.</summary>
    public static readonly DateTime Start = new(2023, 12, 28);

    public static readonly DateTime LastWriteUtc = new(2024, 6, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly StringBuilder _text = new();
    private readonly string _lineEnd;
    private long _lineCount;
    private bool _isUtc;

    public GeneratedLog(string style, int records, Random random, bool isSorted = false)
    {
        _lineEnd = random.Next(2) == 0 ? "\n" : "\r\n";
        _isUtc = style is "zoned" or "cmtrace" or "epoch";
        Add("a title", null, random.Next(2));
        DateTime clock = Start;
        for (int record = 0; record < records; record++)
        {
            if (style == "w3c" && (record == 0 || random.Next(100) == 0))
            {
                AddHeader(isUtc: isSorted || random.Next(3) > 0);
            }

            clock = clock.AddMinutes(30 * random.Next(6));
            DateTime time = DateTime.SpecifyKind(
                !isSorted && random.Next(150) == 0 ? Start.AddMinutes(random.Next(50_000)) : clock,
                _isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified);
            string message = $"{(random.Next(25) == 0 ? "needle" : "hay")} é {random.Next(100)}";
            int more = random.Next(5) > 0 ? 0 : random.Next(random.Next(20) == 0 ? 300 : 5);
            string closing = more == 0 ? Closing(time) : "";
            Add(style == "cmtrace" ? $"<![LOG[{message}{closing}" : $"{Stamp(style, time)} {message}", time);
            for (; more > 0; more--)
            {
                string inner = style == "cmtrace" && random.Next(9) == 0 ? "2024-01-10 00:00:00 " : "";
                string line = $"{inner}   at {(random.Next(40) == 0 ? "needle" : "frame")}";
                Add(style == "cmtrace" && more == 1 ? line + Closing(time) : line, time);
            }
        }
    }

    public string Text => _text.ToString();

    /// <summary>The lines that belong to a record.</summary>
    public List<TimedLine> Lines { get; } = [];

    private static string Closing(DateTime time) =>
        Format(time.AddHours(-5), "']LOG]!><time=\"'HH:mm:ss'.000+300\" date=\"'MM-dd-yyyy'\" file=\"\">'");

    private static string Stamp(string style, DateTime time) => style switch
    {
        "zoned" => Format(time.AddHours(2), "yyyy-MM-ddTHH:mm:ss+02:00"),
        "syslog" => Format(time, "MMM d HH:mm:ss"),
        "monthFirst" => Format(time, "M/d/yyyy h:mm:ss tt"),
        "dayFirst" => Format(time, "dd/MM/yyyy HH:mm:ss"),
        "epoch" => $"{{\"ts\":{new DateTimeOffset(time).ToUnixTimeMilliseconds()}}}",
        _ => Format(time, "yyyy-MM-dd HH:mm:ss"),
    };

    private static string Format(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private void AddHeader(bool isUtc)
    {
        _isUtc = isUtc;
        Add("#Software: needle", null);
        Add("#Time Format: Local", null, isUtc ? 0 : 1);
        Add("#Date: 2024-01-10 00:00:00", null);
        Add("#Fields: date time message", null);
        Add("", null);
    }

    private void Add(string line, DateTime? time, int copies = 1)
    {
        for (; copies > 0; copies--)
        {
            _text.Append(line).Append(_lineEnd);
            _lineCount++;
            Lines.AddRange(time is { } known ? [new(_lineCount, known, line)] : []);
        }
    }
}
