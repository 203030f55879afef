using System.Globalization;
using System.Text;

namespace TextCompression.Golden;

/// <summary>
/// Texts of the kinds that admins keep, at any length. Golden files hold them, so a kind never changes, and it uses nothing that
/// differs between runtimes or cultures.
/// </summary>
internal sealed class GeneratedText
{
    private static readonly Dictionary<string, Func<GeneratedText, FormattableString>> Kinds = new()
    {
        ["web"] = text => text.WebRequest(),
        ["traces"] = text => text.StackTrace(),
        ["setup"] = text => text.SetupStep(),
        ["json"] = text => text.IndentedJson(),
        ["xml"] = text => text.XmlEvent(),
        ["audit"] = text => text.JsonInCsv(),
    };

    private static readonly string[] Words =
        "ferry harbour ledger tide keeper cargo lamp anchor pilot berth gauge signal toll quay caf\u00E9 \u6771\u4EAC".Split(' ');

    private uint _state = 1;
    private int _count;
    private DateTime _time = new(2024, 2, 29, 11, 57, 0, DateTimeKind.Utc);

    /// <summary>The text that a name such as "web:300" stands for, a kind and a count of records; else null.</summary>
    public static byte[]? Named(string name) => name.Split(':') is [string kind, string records]
        ? Of(kind, int.Parse(records, CultureInfo.InvariantCulture))
        : null;

    private static byte[] Of(string kind, int records)
    {
        GeneratedText source = new();
        StringBuilder text = new();
        for (; source._count < records; source._count++)
        {
            source._time = source._time.AddTicks(source.Next(4000) * TimeSpan.TicksPerMillisecond);
            text.Append(FormattableString.Invariant(Kinds[kind](source)));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static Guid GuidOf(int number) =>
        new([.. Enumerable.Range(1, 16).Select(index => (byte)(((uint)(number + 1) * (uint)index * 0x9E3779B1) >> 19))]);

    private int Next(int limit)
    {
        _state = (_state * 1664525) + 1013904223;
        return (int)((_state >> 8) % limit);
    }

    /// <summary>Low numbers come more often.</summary>
    private int Skewed(int limit) => Next(1 + Next(limit));

    private string Word() => Words[Skewed(Words.Length)];

    private string Phrase() => string.Join(" ", Enumerable.Range(0, 2 + Next(6)).Select(_ => Word()));

    private FormattableString Address() => $"10.{Skewed(3)}.{Skewed(4)}.{Skewed(256)}";

    private FormattableString Url() => $"/{Word()}/{Word()}/{Skewed(900)}.aspx?q={Word()}%20{Word()}";

    private FormattableString WebRequest() =>
        $"{Address()} - - [{_time:dd/MMM/yyyy:HH:mm:ss} +0100] \"GET {Url()}\" {200 + (101 * Skewed(3))} {Next(90_000)}\n";

    private FormattableString StackTrace()
    {
        int first = Skewed(6);
        IEnumerable<string> frames = Enumerable.Range(first, Next(3) == 0 ? 9 : 0).Select(frame => FormattableString.Invariant(
            $"\tat org.{Words[frame]}.{Words[frame + 1]}.run({Words[frame + 1]}.java:{17 * frame})\n"));
        return $"{_time:MMM d, yyyy h:mm:ss tt} [pool-{Skewed(8)}] {Phrase()} in {Next(900)}ms\n{string.Concat(frames)}";
    }

    private FormattableString SetupStep() =>
        $"{_time:M/d/yyyy H:mm:ss.ff}, {_count:x8} {{{GuidOf(Skewed(40))}}} C:\\{Word()}\\{Word()}.dll {Next(999),4}.5KB\r\n";

    private FormattableString IndentedJson() =>
        $"{{\n  \"id\": {_count},\n  \"at\": \"{_time:O}\",\n  \"by\": {{\n    \"tag\": [\"{Word()}\", {Next(9)}]\n  }}\n}},\n";

    private FormattableString XmlEvent() =>
        $"<Event Id='{4624 + Skewed(9)}'><Time>{_time:s}</Time><Data Key='{GuidOf(_count)}'>{Phrase()} &amp;</Data></Event>";

    private FormattableString JsonInCsv() =>
        $"{_time:dd.MM.yyyy HH:mm},{Word()}@example.org,\"{{\"\"Ip\"\":\"\"{Address()}\"\",\"\"Url\"\":\"\"{Url()}\"\"}}\"\r\n";
}
