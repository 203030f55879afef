using System.Text;
using CsCheck;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Records;
using TextCompression.Codecs.Records.Json;
using TextCompression.Codecs.Records.Rows;
using TextCompression.Codecs.Times;
using TextCompression.Tests.Lines;
using static TextCompression.Tests.Records.RecordTexts;

namespace TextCompression.Tests.Records;

public sealed class RecordReaderTests
{
    [Theory]
    [InlineData("Csv", 65001)]
    [InlineData("Csv", 1200)]
    [InlineData("W3C", 65001)]
    [InlineData("Json", 65001)]
    public void Skipping_changes_no_record(string kind, int codePage) => Gen.Int.ForAll(seed =>
    {
        Random random = new(seed);
        string text = Of(kind, 4000, random);
        byte[] file = NotedFiles.Scattered(text, codePage, random);
        for (int trial = 0; trial < 3; trial++)
        {
            DateTime after = Start.AddMinutes(random.Next(2000, 4000));
            RecordQuery query =
                new() { Times = new() { Window = new(after, after.AddMinutes(random.Next(1, 300)), TimeZoneInfo.Utc) } };
            Assert.Equal(Read(Texts.Open(Samples.Utf8(text), Settings()), query), Read(Texts.Open(file, Settings()), query));
        }
    }, cases: 5);

    [Theory]
    [InlineData("t,n,note\n", "{0},{1},\"a\nb {2}\"\n", "t={0} n=4500 note=a\nb zeppelin")]
    [InlineData("#Fields: t n note\n", "{0} {1} {2}\n", "t={0} n=4500 note=zeppelin")]
    [InlineData("", "{{\"t\":\" {0}\",\"n\":{1},\"note\":\"{2}\"}}\n", "t= {0} n=4500 note=zeppelin")]
    public void A_block_without_the_word_or_the_time_is_not_read(string header, string format, string expected)
    {
        string Stamp(int number) => $"{Start.AddMinutes(number):s}Z";
        string Note(int number) => number == 4500 ? "zeppelin" : $"{new Random(number).NextInt64()}".PadRight(300, '=');
        string Row(int number) => string.Format(null, format, Stamp(number), number, Note(number));
        byte[] Block(int first) => Containers.Using("Columns").Write(
            Samples.Utf8((first == 0 ? header : "") + string.Concat(Enumerable.Range(first, 2000).Select(Row))));

        // The limit has room for two of the three blocks.
        byte[] file = [.. Block(0), .. Block(2000), .. Block(4000)];
        TextSettings settings = Settings() with { Reader = new() { MaxBytes = 1_600_000 } };
        TimeQuery minute = new() { Window = new(Start.AddMinutes(4500), Start.AddMinutes(4501), TimeZoneInfo.Utc) };
        foreach (RecordQuery query in (RecordQuery[])[new() { Search = new(["zeppelin"]) }, new() { Times = minute }])
        {
            Assert.Equal([string.Format(null, expected, Stamp(4500))], Read(Texts.Open(file, settings), query));
        }

        Assert.Throws<CompressionException>(() => Read(Texts.Open(file, settings), new()));
    }

    [Theory]
    [InlineData("Csv", null)]
    [InlineData("W3C", null)]
    [InlineData("Json", null)]
    [InlineData("Json", "a")]
    public void Pieces_may_end_anywhere(string kind, string? expanded) => Gen.Int.ForAll(seed =>
    {
        Random random = new(seed);
        byte[] text = Samples.Utf8(Of(kind, 300, random));
        Assert.Equal(Cut(text, kind, expanded, () => text.Length), Cut(text, kind, expanded, () => random.Next(1, 12)));
    }, cases: 20);

    [Theory]
    [InlineData("a,b\n1,2\n3,\"", "x\"\"\n", "\"\n5,6\n", "Line 3: The record, up to line 200003, has more than 1,000 bytes.")]
    [InlineData("[{\"a\":1,\"b\":2},\n[", "\"]\",", "],{\"a\":5,\"b\":6}]", "Line 2: The record has more than 1,000 bytes.")]
    public void A_record_that_is_too_long_is_one_error(string before, string filler, string after, string error)
    {
        string text = before + string.Concat(Enumerable.Repeat(filler, 200_000)) + after;
        Assert.Equal(
            ["a=1 b=2", $"{error} Raise -MaxLineBytes to read it.", "a=5 b=6"],
            Read(Texts.Open(Samples.Utf8(text), Settings(maxBytes: 1000)), new()));
    }

    [Fact]
    public void The_rest_of_a_wrapper_may_be_of_any_length()
    {
        string text = $"{{\"other\":\"{new string('x', 500_000)}\",\"items\":[{{\"a\":1}}]}}";
        Assert.Equal(["a=1"], Read(Texts.Open(Samples.Utf8(text), Settings(maxBytes: 100)), new() { Expanded = "items" }));
    }

    [Fact]
    public void Names_that_never_recur_are_forgotten_and_do_no_harm()
    {
        IEnumerable<int> numbers = Enumerable.Range(0, 80_000);
        string text = string.Concat(numbers.Select(number => $"{{\"a\":1,\"k{number}\":2}}\n"));
        Assert.Equal(numbers.Select(number => $"a=1 k{number}=2"), Read(Texts.Open(Samples.Utf8(text), Settings()), new()));
    }

    private static List<string> Cut(byte[] text, string kind, string? expanded, Func<int> pieceBytes)
    {
        const int MaxBytes = TextSettings.DefaultMaxLineBytes;
        using RecordCutter cutter = kind switch
        {
            "Csv" => new CsvCutter(new(new(','), Start: 0, TypeName: null, Doubt: null), new(), Maker, MaxBytes),
            "W3C" => new W3CCutter(new(), Maker, MaxBytes),
            _ => new JsonCutter(new JsonParsers(PropertyChoice.All, Maker), expanded, MaxBytes),
        };
        List<string> found = [];
        for (int start = 0, end; start < text.Length; start = end)
        {
            for (end = Math.Min(text.Length, start + pieceBytes());
                end < text.Length && (text[end] >> 6 == 2 || text[end - 1] == '\r');)
            {
                end++;
            }

            ByteBuffer piece = new();
            piece.Write(text.AsSpan(start..end));
            RecordBatch batch = cutter.Cut(piece, end < text.Length ? Ahead.More : Ahead.End);
            found.AddRange(batch.Spans.Select(span => span.Problem?.ToString()
                ?? $"{new LineCounter(batch.FirstLine).At(batch.Text.Span, span.Start)} "
                    + Encoding.UTF8.GetString(batch.Text.Span[span.Start..span.End])));
        }

        return found;
    }
}
