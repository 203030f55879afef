using System.Text;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;

namespace TextCompression.Tests.Records;

/// <summary>Seeded logs of records, one a minute, with now and then what makes their edges hard to find.</summary>
internal static class RecordTexts
{
    public static DateTime Start { get; } = new(2026, 3, 1, 0, 0, 0, DateTimeKind.Utc);

    public static IObjectMaker Maker { get; } = new TextMaker();

    public static string Of(string kind, int count, Random random)
    {
        StringBuilder text = new(kind switch { "Csv" => "time,n,note\n", "W3C" => "#Fields: date-time n note\n", _ => "" });
        for (int number = 0; number < count; number++)
        {
            string time = $"{Start.AddMinutes(number):s}Z", row = $"{time},{number},é";
            string line = $"{{\"t\":\"{time}\",\"n\":{number}}}";
            string many =
                string.Concat(Enumerable.Repeat(kind == "Json" ? line + "\n" : row + "\r\n", random.Next(20) == 0 ? 60 : 1));
            string[] odd = kind switch
            {
                "Csv" => [$"{row},\"a\n{many}\"\"b\"", $"{row},5\" disk,\"a\n{many}\"", $"{row},\"a,\"", ",,", $"{row},\"\n\""],
                "W3C" =>
                    [$"#Fields: date-time n{number} note", $"#Fields: date-time\tnote{number}\tn", time, $"{time} \"a b\" \"c"],
                _ =>
                [
                    $"{{\"a\":\n{line}\n}}", $"{{\"a\":[\n{line},\n{line}\n]}}", $"{{\"a\":\n{many}", "{\"a\":\"cut", line + line,
                    $"[\n{many}]", "banner \"", $"{{\n  \"t\": \"{time}\",\n  \"e\": \"\\\\\\\"}}\"\n}}",
                ],
            };
            string usual = kind switch { "Csv" => row, "W3C" => row.Replace(',', ' '), _ => line };
            text.Append(number > 20 && random.Next(40) == 0 ? odd[random.Next(odd.Length)] : usual).Append('\n');
        }

        return text.ToString();
    }

    public static TextSettings Settings(int maxBytes = TextSettings.DefaultMaxLineBytes) =>
        new() { CutsLongLines = true, MaxLineBytes = maxBytes, Reader = new() { Threads = 2 } };

    /// <summary>The objects and problems as text.</summary>
    public static List<string> Read(TextSource source, RecordQuery query) =>
        [.. new RecordReader(query, Maker).Read(source).SelectMany(batch => batch).Select(Show)];

    private static string Show(object value) =>
        value is object[] items ? $"[{string.Join(',', items.Select(Show))}]" : $"{value}";

    private sealed class TextMaker : IObjectMaker
    {
        public bool IsReserved(string name) => false;

        public object Make(PropertyMap map, ReadOnlySpan<object> values)
        {
            object[] all = values.ToArray();
            return string.Join(
                ' ', map.Names.Zip(map.Sources, (name, source) => $"{name}={(source < 0 ? "" : Show(all[source]))}"));
        }
    }
}
