using System.Text;
using CsCheck;
using TextCompression.Codecs.Lines;
using static TextCompression.Tests.Lines.Texts;

namespace TextCompression.Tests.Lines;

public sealed class LineReaderTests
{
    private static readonly Gen<int> UnicodePages = Gen.OneOf(65001, 1200, 1201, 12000, 12001);

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(false, true, true)]
    [InlineData(true, false, true)]
    public void The_first_block_is_decoded_again_only_for_an_index_that_is_of_use(bool isNoted, bool seeksLines, bool usesIndex)
    {
        byte[] file = NotedFiles.Part([Samples.Utf8("one\n"), Samples.Utf8("two\n")], isNoted: () => isNoted);
        TextSource text = Open(file, new() { SeeksLines = seeksLines });
        Assert.Equal(usesIndex, text is TczTextSource);
        Assert.Equal(["one", "two"], text.Lines());
    }

    [Fact]
    public void Lines_do_not_depend_on_where_pieces_end() => Gen.Select(Short, UnicodePages, Gen.Int[1, 7]).ForAll(sample =>
    {
        // The padding takes the rest past the sample that is gathered for sniffing.
        string text = new string('x', 4090) + sample.Item1;
        byte[] bytes = Encode(text, sample.Item2, withMark: true);
        List<string> warnings = [];
        Assert.Equal(LinesOf(text), InPieces(bytes, sample.Item3, WarningInto(warnings)).Lines());
        Assert.Equal([text], InPieces(bytes, sample.Item3).Whole());
        Assert.Empty(warnings);
    }, cases: 300);

    [Fact]
    public void No_chunk_ends_between_CR_and_LF()
    {
        string text = "x" + string.Concat(Enumerable.Repeat("\r\n", 300_000));
        Assert.Equal(300_000, Open(Samples.Utf8(text)).Lines().Count());
    }

    [Fact]
    public void Seeking_agrees_with_reading_all() => Gen.Select(Long, UnicodePages, Gen.Bool, Gen.Int[0, 950]).ForAll(sample =>
    {
        (string text, int codePage, bool withMark, int count) = sample;
        byte[] file = Tcz(Encode(text, codePage, withMark), withMark ? null : new(codePage));
        AssertSeeks(file, LinesOf(text), count);
        AssertSeeks(file, LinesOf(text), count % 4);
    });

    [Fact]
    public void Appended_parts_count_a_break_that_they_share_once() => Short.Array[1, 8].ForAll(parts =>
    {
        byte[] file = [.. parts.SelectMany(part => Tcz(Samples.Utf8(part)))];
        List<string> lines = LinesOf(string.Concat(parts));
        for (int count = 0; count <= lines.Count + 1; count += 1 + (count / 20))
        {
            AssertSeeks(file, lines, count, mayWarnOf: "newline");
        }
    }, cases: 40);

    [Fact]
    public void Appended_parts_keep_their_own_encodings()
    {
        byte[] file = [.. new[] { 1252, 1200, 65001, 37 }.SelectMany(page => Tcz(Encode($"é {page}\n", page), new(page)))];
        AssertSeeks(file, ["é 1252", "é 1200", "é 65001", "é 37"], 2);
    }

    [Fact]
    public void Skip_and_Tail_decode_no_early_block()
    {
        string text = Encoding.UTF8.GetString(Samples.Log(100_000, 1));
        byte[] file = Tcz(Samples.Utf8(text));
        file[100] ^= 1;
        AssertSeeks(file, LinesOf(text), 700);
        Assert.Equal(CompressionError.CorruptData, UntilFailure(Open(file).Lines()).Failure.Error);
    }

    [Theory]
    [InlineData(65001, "\r\n")]
    [InlineData(1200, "\r")]
    [InlineData(12001, "\n")]
    public void The_tail_of_a_plain_file_is_found_from_behind(int codePage, string lineEnd)
    {
        string[] lines = [.. Enumerable.Range(0, 30_000).Select(number => $"é{number}")];
        foreach (int count in new[] { 0, 1, 9000, 29_999, 40_000 })
        {
            AssertSeeks(Encode(string.Join(lineEnd, lines), codePage, withMark: true), [.. lines], count);
        }
    }

    [Theory]
    [InlineData(1252, "café")]
    [InlineData(932, "東京 ソ")]
    [InlineData(54936, "东京 🙂")]
    [InlineData(50220, "東京")]
    [InlineData(65000, "東京")]
    [InlineData(37, "café")]
    public void Every_kind_of_code_page_is_read(int codePage, string word)
    {
        string[] lines = [.. Enumerable.Range(0, 2000).Select(number => $"{word} {number}")];
        byte[] bytes = Encode(string.Join("\n", lines), codePage);
        TextSettings settings = new() { GivenCodePage = codePage };
        Assert.Equal(lines, InPieces(bytes, 3, settings).Lines());
        Assert.Equal(lines[1500..], Open(Tcz(bytes), settings).Lines(skip: 1500));
        Assert.Equal(lines[^2..], Open(Tcz(bytes, new(codePage))).Tail(2));
    }

    [Fact]
    public void A_record_beats_a_mark_which_beats_the_given_encoding()
    {
        TextSettings latin = new() { GivenCodePage = 1252 };
        byte[] marked = Encode(string.Concat(Enumerable.Repeat("é\n", 5000)), 65001, withMark: true);
        Assert.Equal("é", Open(Tcz(marked), latin).Lines().First());
        Assert.Equal(["é"], Open(Tcz(marked), latin).Tail(1));
        Assert.Equal("ï»¿Ã©", Open(Tcz(marked, new(1252))).Lines().First());
        Assert.Equal("\uFEFFé", Open(Tcz(marked, new(65001)), latin).Lines().First());
    }

    [Theory]
    [InlineData(null, new byte[] { 0x61, 0xE9, 0x0A, 0xE9 })]
    [InlineData(20127, new byte[] { 0x61, 0xE9, 0x0A, 0xE9 })]
    [InlineData(1200, new byte[] { 0x61, 0, 0, 0xD8, 0x0A, 0, 0x62 })]
    public void Bad_bytes_give_one_warning(int? codePage, byte[] bytes)
    {
        List<string> warnings = [];
        Assert.Equal(["a\uFFFD", "\uFFFD"], InPieces(bytes, 1, WarningInto(warnings) with { GivenCodePage = codePage }).Lines());
        Assert.Contains("-Encoding", Assert.Single(warnings));
    }

    [Fact]
    public void A_cut_file_gives_whole_lines_and_then_fails() => Gen.Select(Long, Gen.Double[0, 1]).ForAll(sample =>
    {
        byte[] whole = Tcz(Samples.Utf8(sample.Item1)), file = whole[..Math.Max(4, (int)((whole.Length - 1) * sample.Item2))];
        (List<string> lines, CompressionException failure) = UntilFailure(Open(file).Lines());
        Assert.Equal(CompressionError.TruncatedData, failure.Error);
        Assert.Equal(LinesOf(sample.Item1).Take(lines.Count), lines);
        Assert.True(lines.Count > 0 || file.Length < 30_000);
        Assert.Equal(lines.TakeLast(3), UntilFailure(Open(file).Tail(3)).Items);
        Assert.Equal(lines.Skip(3), UntilFailure(Open(file).Lines(skip: 3)).Items);
    });

    [Fact]
    public void The_line_limit_is_exact() => Gen.Select(Short, Gen.Int[1, 12], Gen.Int[1, 50]).ForAll(sample =>
    {
        (string text, int limit, int pieceBytes) = sample;
        List<string> fitting = [.. LinesOf(text).TakeWhile(line => Encoding.UTF8.GetByteCount(line) <= limit)];
        IEnumerable<string> lines = InPieces(Samples.Utf8(text), pieceBytes, new() { MaxLineBytes = limit }).Lines();
        Assert.Equal(fitting, fitting.Count == LinesOf(text).Count ? lines : UntilFailure(lines).Items);
    }, cases: 300);

    [Fact]
    public void A_tar_that_follows_text_says_what_it_is()
    {
        using MemoryStream tar = new();
        using (System.Formats.Tar.TarWriter writer = new(tar))
        {
            writer.WriteEntry(new System.Formats.Tar.GnuTarEntry(System.Formats.Tar.TarEntryType.RegularFile, "app.log"));
        }

        byte[] file = [.. Tcz(Samples.Log(10_000, 1), new(65001)), .. Tcz(tar.ToArray())];
        Assert.Contains("tar archive", UntilFailure(Open(file).Lines()).Failure.Message);
    }

    [Fact]
    public void A_block_that_records_code_page_0_is_read_to_its_end() =>
        Assert.Equal(["a", "b"], Open(Tcz(Samples.Utf8("a\nb\n"), new(0))).Lines());

    private static void AssertSeeks(byte[] file, List<string> lines, int count, string mayWarnOf = null)
    {
        List<string> warnings = [];
        Assert.Equal(lines.Skip(count), Open(file, WarningInto(warnings)).Lines(count));
        Assert.Equal(lines.TakeLast(count), Open(file, WarningInto(warnings)).Tail(count));
        Assert.All(warnings, warning => Assert.Contains(mayWarnOf ?? "no warning at all", warning));
    }
}
