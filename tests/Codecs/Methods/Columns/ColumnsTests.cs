using System.Globalization;
using CsCheck;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.Columns.Parsing;

namespace TextCompression.Tests.Methods.Columns;

public sealed class ColumnsTests
{
    private static readonly ColumnsMethod Method = new();

    private static readonly string[] AwkwardFields =
    [
        "", " ", "0", "00", "007", "-0", "-007", "+5", "-", "--1", "1.50", "1.", ".5", "-0.0", "-0.01", "0.000", "1e5",
        "1E-5", "1,5",
        "999999999999999", "9999999999999999", "-999999999999999", "123456789012345678901234567890", "0.1234567890123456789",
        "   42", "                                   7", "24:61:61", "23:59:59", "0:00:00",
        "00:00:00.000000000", "1:02:03,4567890123",
        "12.30.45", "2024-02-29", "2023-02-29", "1899-12-31", "1900/01/01", "2155.12.31 23:59:59.9999999",
        "2156-01-01", "2024-01/01",
        "2024-12-01T7:08:09Z", "2024-12-01T", "2024-00-10", "deadBEEF01", "00ff", "00FF", "ff",
        "0x", "0x0", "0xFFFFFFFFFFFFFFFFF",
        "123e4567-e89b-12d3-a456-426614174000", "10.0.0.1", "10.0.0.01", "256.1.1.1", "1.2.3", "1.2.3.4.5", "255.255.255.255",
        "\"", "\"\"", "\"a,\"\"b\"\"\n2\"", "\"k\":true", "\"\\\"", "\\", "\0", "a\0b1", "\u0001", "\u0005x", "\r",
        "Feb", "東京7", "x-1", "Feb 29 01:02:03", "Feb 30 01:02:03", "Mar  1 1:02:03", "Mar 1, 2026",
        "Mar 01, 2026 12:00:00 AM",
        "Mar  10 00:00:00", "Mar 1,", "0:00:00 AM", "12:59:59.5 PM", "13:00:00 PM", "1/02/2026", "01/2/2026", "13/13/2026",
        "31.12.2026", "1-Mar-2026", "01/Mar/2026:00:00:00", "1 Mar 2026", "2026-Mar-01", "2026-3-1", "001/1/2026", "1/1/02026",
        "123E4567-E89B-12D3-A456-42661417400", "aaaaaaa1-aaaa-BBBB-0000-aaaaaaaaaaaaa",
    ];

    private static readonly Gen<string> Field = Gen.OneOf(
        Gen.OneOf(AwkwardFields),
        Gen.Long.Select(number => number.ToString(CultureInfo.InvariantCulture)),
        Gen.Int[-20, 1200].Select(number => number.ToString(CultureInfo.InvariantCulture)),
        Gen.Char["0123456789.:-/aF x"].Array[0, 12].Select(characters => new string(characters)));

    /// <summary>Lines of one layout, whose columns each draw from a few fields, so that values recur.</summary>
    private static readonly Gen<byte[]> AwkwardLines = Gen.Select(
        Field.Array[1, 14].Array[1, 7],
        Gen.OneOf(",", "\t", " ", " took ", "", "\",\"", "|", "="),
        Gen.OneOf<string[]>(["\n"], ["\r\n"], ["\n", "\r\n", "\r", ""]),
        Gen.Int[1, 120],
        (columns, separator, ends, count) =>
        {
            Random random = new(count);
            return Samples.Utf8(string.Concat(Enumerable.Range(0, count).Select(_ =>
                string.Join(separator, columns.Select(fields => fields[random.Next(fields.Length)]))
                + ends[random.Next(ends.Length)])));
        });

    [Fact]
    public void Edge_cases_come_back()
    {
        foreach (byte[] original in Samples.EdgeCases)
        {
            Method.AssertRoundTrip(original);
        }
    }

    [Fact]
    public void Any_bytes_come_back() => Samples.AnyBytes.ForAll(original => Method.AssertRoundTrip(original));

    [Fact]
    public void Awkward_fields_come_back() => AwkwardLines.ForAll(original => Method.AssertRoundTrip(original), cases: 300);

    [Theory]
    [InlineData(",", 70_000)]
    [InlineData("\u0001", 70_000)]
    [InlineData("\\\"", 70_000)]
    [InlineData("{\"id\":17,\"at\":[1,2]},", 70_000)]
    [InlineData("\n", 1_100_000)]
    public void Input_beyond_a_record_or_a_segment_comes_back(string pattern, int length)
    {
        Method.AssertRoundTrip(Samples.Repeat(pattern, length));
        Method.AssertRoundTrip([.. Samples.Repeat("a,b,c\n", 600), .. Samples.Repeat(pattern, 70_000)]);
    }

    [Fact]
    public void Running_out_of_columns_and_forms_loses_nothing()
    {
        Method.AssertRoundTrip(Samples.Lines(12, row => string.Join(",", Enumerable.Range(row, 9000).Select(cell => cell % 97))));
        Method.AssertRoundTrip(Samples.Lines(3000, row =>
            $"x,{$"{new string('0', 1 + (row % 7))}.{new string('5', 1 + (row / 7 % 8))}".PadLeft(row / 56 % 32)},y"));
    }

    [Fact]
    public void Long_literals_that_nearly_repeat_come_back_and_survive_damage()
    {
        Random random = new(1);
        string filler = random.GetString("ghijklmnop -/", 3000);
        byte[] log = Samples.Lines(60, _ => $"\"{filler.Insert(random.Next(filler.Length), random.GetString("qrstuv", 8))}\"");
        Method.AssertRoundTrip(log);
        Assert.InRange(Method.Pack(log).Length, 1, filler.Length + (60 * 10));
        Method.AssertSurvivesDamage(log, trials: 40);
    }

    [Fact]
    public void Long_lines_of_a_shape_each_keep_their_stamps_and_come_back()
    {
        Random random = new(1);
        string flags = string.Concat(Enumerable.Range(0, 150).Select(flag => $" -W{random.GetString("ghijklmn", 6)}{flag}"));
        byte[] log = Samples.Lines(300, row => $"{row} cc \"{flags} {random.GetString("opqrstuvw", 8)}.c{flags} took {row * 7}");
        Method.AssertRoundTrip(log);
        Assert.InRange(Method.Pack(log).Length, 1, 4000);
    }

    // The match models keep several hashes in one table. Where two fall together, neither may point past what is coded.
    [Fact]
    public void Short_texts_whose_hashes_collide_come_back() =>
        Gen.OneOf("\0", "\n", "a ", "b ", "\"\" ", "1 ", "c\n").Array[20, 400]
            .ForAll(parts => Method.AssertRoundTrip(Samples.Utf8(string.Concat(parts))), cases: 300);

    [Fact]
    public void A_column_that_others_determine_is_nearly_free()
    {
        Random random = new(1);
        (int Key, int Amount)[] rows = [.. Enumerable.Range(0, 4000).Select(_ => (random.Next(20), random.Next(1 << 20)))];
        int alone = Method.Pack(Samples.Lines(rows.Length, row => $"{rows[row].Key},{rows[row].Amount},x")).Length;
        Func<int, object>[] derived =
        [
            row => rows[row].Amount,
            row => rows[row].Amount + 77_777,
            row => rows[row].Key * 7919 % 1009,
            row => $"{new DateTime(2023, 12, 1).AddHours(row):s}",
            row => (row % 24 * (row % 24) * 37) + (row / 24),
        ];
        foreach (Func<int, object> field in derived)
        {
            byte[] table = Samples.Lines(rows.Length, row => $"{rows[row].Key},{rows[row].Amount},{field(row)}");
            Method.AssertRoundTrip(table);
            Assert.InRange(Method.Pack(table).Length, alone - 100, alone + 300);
        }
    }

    [Fact]
    public void A_title_stack_traces_and_junk_cost_little_more_than_themselves()
    {
        byte[] log = Samples.Log(60_000, 1), table = Samples.Lines(3000, row => $"{row},\"two\nlines\",{row * row % 1000}");
        byte[] trace = Samples.Repeat("\tat Worker.Run(Worker.cs:17)\n", 900), junk = Samples.Random(500, 1);
        Assert.InRange(Method.Pack([.. trace, .. log, .. trace]).Length - Method.Pack(log).Length, 0, 200);
        Assert.InRange(Method.Pack([.. junk, (byte)'\n', .. log]).Length - Method.Pack(log).Length, 0, 900);
        Assert.InRange(Method.Pack([.. "Monthly report\n\n"u8, .. table]).Length - Method.Pack(table).Length, -20, 100);
    }

    [Fact]
    public void Indented_JSON_is_about_as_small_as_JSON_lines()
    {
        string[] Properties(int row) =>
            [.. "abcdef".Select((name, step) => $"\"{name}{name}\": {(row * (step + 2)) + (step * 1_000_000)}")];
        byte[] lines = Samples.Lines(3000, row => $"{{{string.Join(", ", Properties(row))}}}");
        byte[] indented = Samples.Lines(3000, row => $"{{\n  {string.Join(",\n  ", Properties(row))}\n}},");
        Method.AssertRoundTrip(indented);
        Assert.InRange(Method.Pack(indented).Length, 1, Method.Pack(lines).Length + 200);
    }

    [Fact]
    public void The_keys_of_a_map_are_a_field_and_make_no_template_each()
    {
        using Segment map = new(Samples.Lines(3000, row => $"  \"user{row}\": {row % 7}"), portable: false);
        Assert.InRange(map.InnerColumns.Count, 1, 10);
    }

    [Theory]
    [InlineData("logs/Android_2k.log", 16_840)]
    [InlineData("logs/HDFS_2k.log", 42_768)]
    [InlineData("tables/weather.csv", 19_424)]
    public void Real_files_are_far_smaller_than_xz_makes_them(string file, int xzBytes) =>
        Assert.InRange(Method.Pack(Corpus.Read(file)).Length, 1, xzBytes * 2 / 3);

    [Fact]
    public void A_segment_may_not_claim_more_literals_than_its_text_can_have()
    {
        byte[] packed = [0, 47, 1, 0, 1, 2, 3, 0, 0, 0];
        Assert.Contains(
            "at most 46",
            Assert.Throws<CompressionException>(() => Method.Expand(packed, new byte[10], new())).Message);
    }

    [Fact]
    public void It_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        Method.Pack(Samples.Log(5000, 1), new MethodSettings { Cancellation = new(canceled: true) }));

    [Fact]
    public void Damage_is_corrupt_data()
    {
        Method.AssertSurvivesDamage(Samples.Log(20_000, 1), trials: 400);
        AwkwardLines.ForAll(original => Method.AssertSurvivesDamage(original, trials: 40), cases: 40);
    }
}
