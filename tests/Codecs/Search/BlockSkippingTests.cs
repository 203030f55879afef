using System.Text;
using CsCheck;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;
using static TextCompression.Tests.Lines.NotedFiles;
using static TextCompression.Tests.Lines.Texts;

namespace TextCompression.Tests.Search;

public sealed class BlockSkippingTests
{
    private static readonly byte[] Filler = Samples.Utf8(string.Concat(Enumerable.Repeat("nothing here\n", 400)));

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(12001)]
    [InlineData(1252)]
    public void Skipping_changes_no_hit(int codePage)
    {
        int skipped = 0;
        Gen.Int.ForAll(seed =>
        {
            Random random = new(seed);
            string[] ends = ["\n", "\r\n", "\r\n", "\r", "\n\n"];
            string text = string.Concat(Enumerable.Range(0, random.Next(1500))
                .Select(number => $"{(random.Next(60) == 0 ? "needle" : "hay")} é{number}{ends[random.Next(ends.Length)]}"));
            text += random.Next(2) == 0 ? "" : random.Next(2) == 0 ? "needle" : "hay";
            int[] margins = [0, 0, 1, 3, 70];
            SearchQuery query = new(["needle"])
            {
                LinesBefore = margins[random.Next(margins.Length)],
                LinesAfter = margins[random.Next(margins.Length)],
                FirstOnly = random.Next(8) == 0,
            };
            byte[] file = Scattered(text, codePage, random);
            TextSource source = random.Next(2) == 0 ? Open(file) : OpenStream(file);
            Assert.Equal(Hits(new(query), Open(Samples.Utf8(text))), Hits(Sifting(query), source));
            skipped += Open(file).Chunks(new() { Sieve = Sifting(query).Sieve }).Count(chunk => chunk.Skipped is not null);
        }, cases: 150);
        Assert.True(skipped > 150, $"{skipped} blocks were skipped.");
    }

    [Fact]
    public void No_block_is_decoded_to_learn_the_encoding_or_how_the_text_ends()
    {
        byte[] file = [.. Part([[.. "\uFEFF"u8, .. Filler], Filler]), .. Part([Filler[..^1]])];
        List<int> codePages = [];
        BlockChoice choice = new()
        {
            Sieve = (_, codePage) =>
            {
                codePages.Add(codePage);
                return false;
            },
        };
        TextSettings settings = new() { GivenCodePage = 1252, Reader = new() { Threads = 1 } };
        Assert.Equal([400, 400, 399], Open(file, settings).Chunks(choice).Select(chunk => chunk.Skipped?.LineCount));
        Assert.Equal([65001, 65001, 65001], codePages);
    }

    [Fact]
    public void Parts_in_different_encodings_keep_their_own()
    {
        byte[] Wide(string text) => Encode(text, 1200);
        string filler = Encoding.UTF8.GetString(Filler);
        byte[] file =
        [
            .. Part([Filler, Samples.Utf8("é needle\n"), Filler]),
            .. Part([Wide("\uFEFF" + filler), Wide("é needle\n"), Wide(filler)], CodeUnit.Utf16LE, new(1200, HasPreamble: true)),
            .. Part([[.. Encode("é needle\n", 1252), .. Filler], Filler], encoding: new(1252)),
        ];
        Assert.Equal(["401 é needle", "1202 é needle", "1603 é needle"], Hits(Sifting(new(["needle"])), Open(file)));
    }

    [Theory]
    [InlineData(37)]
    [InlineData(932)]
    [InlineData(1200)]
    public void Nothing_is_skipped_in_an_encoding_that_may_have_other_lines(int codePage) => Assert.DoesNotContain(
        Open(Part([Filler, Filler]), new() { GivenCodePage = codePage }).Chunks(new() { Sieve = (_, _) => false }),
        chunk => chunk.Skipped is not null);

    [Fact]
    public void A_skipped_block_still_warns_of_bytes_that_are_not_text()
    {
        List<string> warnings = [];
        byte[] bad = [0xE9, .. Filler];
        Hits(Sifting(new(["needle"])), Open(Part([bad, Samples.Utf8("needle\n"), bad]), WarningInto(warnings)));
        Assert.Contains("-Encoding", Assert.Single(warnings));
    }

    [Fact]
    public void Damage_to_a_skipped_block_is_an_error()
    {
        byte[] first = Part([[.. "needle\n"u8, .. Filler]]), file = [.. first, .. Part(["hay\n"u8.ToArray()])];
        TextSearch search = Sifting(new(["needle"]));

        // The last checksum is that of the original bytes, on which the result does not rest.
        for (int place = first.Length; place < file.Length - TczBlock.ChecksumBytes; place++)
        {
            byte[] damaged = [.. file];
            damaged[place] ^= 1;
            Assert.Single(UntilFailure(search.Run(Open(damaged)).SelectMany(batch => batch)).Items);
        }
    }

    [Fact]
    public void A_tar_is_refused_though_nothing_in_it_matches()
    {
        byte[] tar = [.. Filler[..257], .. "ustar\0"u8, .. Filler];
        CompressionException failure = UntilFailure(Sifting(new(["needle"])).Run(Open(Part([tar])))).Failure;
        Assert.Equal(CompressionError.UnknownFormat, failure.Error);
    }

    [Fact]
    public void A_false_note_fails_the_check_and_still_expands()
    {
        using TczBlock block =
            TczBlock.Create("open"u8, CodeUnit.Byte, null, Containers.Using("Stored"), BlockNotes.Describe("shut\n"u8, default));
        long Verify(bool checksNotes) => FormatCatalog.Tcz
            .CreateReader(new(new MemoryStream(block.Bytes.ToArray())), new() { ChecksNotes = checksNotes }).Verify();
        Assert.Equal(4, Verify(checksNotes: false));
        Assert.Equal(CompressionError.CorruptData, Assert.Throws<CompressionException>(() => Verify(checksNotes: true)).Error);
    }

    /// <summary>A search whose sieve is perfect, since the blocks are stored.</summary>
    internal static TextSearch Sifting(SearchQuery query) => new(query)
    {
        Sieve = (block, codePage) => block.Payload.IndexOf(Encode(query.Patterns[0], codePage)) >= 0,
    };

    private static List<string> Hits(TextSearch search, TextSource source) =>
    [
        .. search.Run(source).SelectMany(batch => batch).Select(hit => $"{hit.Number} {hit.Line}" + (hit.Context is { } around
            ? $" {string.Join('|', around.Before)} {string.Join('|', around.After)} {around.ShownBefore} {around.ShownAfter}"
            : "")),
    ];
}
