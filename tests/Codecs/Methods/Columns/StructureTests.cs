using System.Globalization;
using TextCompression.Codecs.Methods.Columns;
using TextCompression.Codecs.Methods.Columns.Parsing;
using TextCompression.Codecs.Methods.Columns.Values;

namespace TextCompression.Tests.Methods.Columns;

/// <summary>Each kind of structure that Columns claims to see must cost about what is new in it.</summary>
public sealed class StructureTests
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyz";

    private static readonly ColumnsMethod Method = new();

    [Theory]
    [InlineData("yyyy-MM-ddTHH:mm:ss.fff")]
    [InlineData("yyyy/M/d H:mm:ss")]
    [InlineData("M/d/yyyy h:mm:ss tt")]
    [InlineData("MM/dd/yyyy hh:mm:ss.ff tt")]
    [InlineData("dd.MM.yyyy HH:mm:ss,fff")]
    [InlineData("dd/MM/yyyy HH:mm:ss")]
    [InlineData("dd-MMM-yyyy HH:mm:ss.fff")]
    [InlineData("dd/MMM/yyyy:HH:mm:ss")]
    [InlineData("d MMM yyyy HH:mm:ss")]
    [InlineData("MMM d, yyyy h:mm:ss tt")]
    [InlineData("MMM dd HH:mm:ss")]
    public void A_stamp_is_one_number_so_even_steps_are_nearly_free(string format)
    {
        // The step changes every part of the stamp, and the run passes noon, midnight and 29 February.
        DateTime start = new(2024, 1, 13);
        byte[] log = Samples.Lines(3000, row =>
            $"{start.AddSeconds(row * 7_777).ToString(format, CultureInfo.InvariantCulture)} tick");
        Assert.InRange(SizeOf(log), 1, 250);
    }

    [Fact]
    public void A_byte_order_mark_costs_a_few_bytes()
    {
        Random random = new(1);
        string[] keys = [.. Enumerable.Range(0, 12).Select(_ => Word(random))];
        byte[] log = Samples.Lines(500, row => string.Join(' ', keys.Select((key, place) => $"{key}={row * (place + 1)}")));
        Assert.InRange(SizeOf([0xEF, 0xBB, 0xBF, .. log]) - SizeOf(log), 0, 16);
    }

    [Fact]
    public void Stack_traces_that_recur_cost_a_few_bits_each()
    {
        Random random = new(1);
        string[] frames =
            [.. Enumerable.Range(0, 60).Select(_ => $"\tat {Word(random)}.{Word(random)}(A.java:{random.Next(999)})")];
        string[] traces = [.. Enumerable.Range(0, 4).Select(_ => string.Join("\n", random.GetItems(frames, 40)))];
        int once = SizeOf(Samples.Lines(4, row => $"{row} failed\n{traces[row]}"));
        int often = SizeOf(Samples.Lines(204, row => $"{row} failed\n{traces[row < 4 ? row : random.Next(4)]}"));
        Assert.InRange(often, once, once + 500);
    }

    [Fact]
    public void Runs_of_lines_that_differ_only_in_their_numbers_are_found_again()
    {
        Random random = new(1);
        string Run() => string.Join("\n", Enumerable.Range(0, 300).Select(_ => $"item {random.Next(12)}"));
        string[] runs = [Run(), Run(), Run(), Run()];

        // The four runs hold 540 bytes of information, and all hundred without the repeats 13,400.
        Assert.InRange(SizeOf(Samples.Lines(100, _ => runs[random.Next(4)])), 540, 1100);
    }

    [Theory]
    [InlineData("{{\"id\":{0},\"sum\":{1},\"tags\":[\"a\"]}},")]
    [InlineData("<Row id=\"{0}\"><Sum>{1}</Sum></Row>")]
    [InlineData("'{1}', ")]
    public void A_document_on_one_line_is_about_as_small_as_with_an_item_a_line(string item)
    {
        Random random = new(1);
        string[] items = [.. Enumerable.Range(0, 6000).Select(row =>
            string.Format(CultureInfo.InvariantCulture, item, row, random.Next(256)))];
        int inLines = SizeOf(Samples.Lines(items.Length, row => items[row]));
        Assert.InRange(SizeOf(Samples.Utf8(string.Concat(items))), 6000, inLines * 1.05);
    }

    [Theory]
    [InlineData("\"\"", "{0},info,\"{1}\"")]
    [InlineData("\\\"", "{{\"n\":{0},\"log\":\"{1}\"}}")]
    public void JSON_inside_a_cell_or_a_string_is_about_as_small_as_bare(string quote, string wrapper)
    {
        Random random = new(1);
        string[] users = [Word(random), Word(random), Word(random), Word(random), Word(random)];
        string[] records = [.. Enumerable.Range(0, 3000).Select(row =>
            $"{{\"at\":{1_700_000_000 + (3 * row)},\"user\":\"{users[random.Next(5)]}\",\"bytes\":{random.Next(5000)}}}")];
        byte[] wrapped = Samples.Lines(records.Length, row =>
            string.Format(CultureInfo.InvariantCulture, wrapper, row, records[row].Replace("\"", quote)));
        Assert.InRange(SizeOf(wrapped), 1, SizeOf(Samples.Lines(records.Length, row => records[row])) * 1.05);
    }

    [Fact]
    public void A_GUID_costs_its_bits_once()
    {
        Random random = new(1);
        Guid[] ids = [.. Samples.Random(16_000, 1).Chunk(16).Select(bytes => new Guid(bytes))];
        byte[] log = Samples.Lines(3000, row => $"request {ids[Math.Max(0, (row / 3) - (row % 3 * random.Next(3)))]} goes on");
        Assert.InRange(SizeOf(log), 16_000, 17_500);
    }

    [Fact]
    public void Paths_cost_what_they_add_to_earlier_ones()
    {
        Random random = new(1);
        byte[] log = Samples.Lines(1000, _ =>
            Word(random) is var name ? $@"Copying 'C:\Windows\Store\{name}\bin\{name}.dll' now" : "");

        // Eight random letters are 4.7 bytes.
        Assert.InRange(SizeOf(log), 4700, 8500);
    }

    [Fact]
    public void Lines_that_follow_no_pattern_keep_their_stamps_and_make_no_template_each()
    {
        Random random = new(1);
        string Sentence() => string.Concat(Enumerable.Range(0, random.Next(5, 25))
            .Select(_ => $"{Word(random)}{random.GetString("      ,;", 1)}"));
        byte[] log = Samples.Lines(500, row => $"{new DateTime(2026, 3, 1).AddSeconds(row):s} {Sentence()}");
        using Segment segment = new(log, portable: false);
        Assert.InRange(segment.InnerColumns.Count, 4, 12);
        Assert.Contains(segment.Forms, form => form.Kind == FormKind.DateAndTime);
        Method.AssertRoundTrip(log);
    }

    [Fact]
    public void A_field_that_never_changes_is_coded_once()
    {
        using Segment segment = new(Samples.Lines(1000, row => $"gcc 12 -O2 on 10.0.0.1 took {row}"), portable: false);
        Assert.Equal(2 * 1000, segment.LineValues);
    }

    private static string Word(Random random) => random.GetString(Letters, 8);

    private static int SizeOf(byte[] original)
    {
        Method.AssertRoundTrip(original);
        return Method.Pack(original).Length;
    }
}
