using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Times;

namespace TextCompression.Fuzz;

/// <summary>
/// Stamps and their notes. An input is a text. It is also taken for the value of a note, and its first line for a -TimeFormat.
/// </summary>
internal sealed class TimeTarget : Target
{
    private static readonly DateTime LastWrite = new(2025, 6, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Enough to settle the encoding, so that the blocks after it can be skipped.</summary>
    private readonly byte[] _start = [.. Enumerable.Repeat((byte)'-', TextShape.SampleBytes), .. "\n2001-01-01 00:00:00\n"u8];

    public override IEnumerable<byte[]> Seeds(GoldenFile file) => file.Name != "Parts/Run.tcz" ? [] :
    [
        [.. "dd/MM/yyyy h:mm:ss.fff tt K\n15/03/2024 2:00:00.123 PM +01:00 a\n  at b\n03/04/2024 14:00:01 CET c\n"u8],
        [.. "#Software: a\n#Time Format: Local\n#Fields: date time\n2024-03-01 14:00:00,123 b\n2024-03-01 14:00:01,124 b\n"u8],
        [.. "<![LOG[a\n2024-03-01T14:00:00Z\nb]LOG]!><time=\"14:00:00.1+60\" date=\"03-01-2024\">\nc\n{\"ts\":1709301600.5}\n"u8],
        [.. "Feb 29 14:00:00 a\nFri Mar  1 14:00:00 UTC 2024\n[01/Mar/2024:14:00:00 -0500]\nI0301 14:00:00.1\n240301 140000\n"u8],
    ];

    public override void Run(byte[] input)
    {
        TimeQuery some = new() { Window = new(new(2024, 3, 1, 14, 0, 1), new(2024, 3, 20), TimeZoneInfo.Utc) };
        LogCalendar calendar = new(LastWrite, TimeZoneInfo.Utc, survey: null);
        Succeeds(() => calendar.MayOverlap(TimeSummary.Parse(input), some.Window, true));
        Succeeds(() => new StampFormat(System.Text.Encoding.UTF8.GetString(input).Split('\n')[0]).Find(input));

        (byte[] unnoted, StandardFormat? format) = NotedBlocks.Unnoted(_start, input);
        List<TimedLine>? plain = Read(unnoted, format, some);
        List<TimedLine>? noted = Read(NotedBlocks.Of(_start, input), FormatCatalog.Tcz, some);
        Require(plain is null ? noted is null : noted?.SequenceEqual(plain) == true, "notes change no line");
    }

    /// <summary>Null for a text that is refused.</summary>
    private static List<TimedLine>? Read(byte[] data, StandardFormat? format, TimeQuery query)
    {
        Stream Open() => new MemoryStream(data);
        TextSettings settings = new() { Reader = new() { Threads = 1 }, Reopen = Open, LastWriteUtc = () => LastWrite };
        List<TimedLine> lines = [];
        return Succeeds(
            () => lines.AddRange(new TextOrigin(Open, format, settings, 0).Read(text => text.Lines(query))),
            CompressionError.AmbiguousTime)
            ? lines
            : null;
    }
}
