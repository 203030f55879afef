using System.Text;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Grams;
using TextCompression.Codecs.Search;

namespace TextCompression.Tests.Search;

public sealed class BlockSieveTests
{
    private static readonly string Log = Encoding.UTF8.GetString(Samples.Lines(GramIndex.LeastBytes / 40, row =>
        $"2026-03-01 12:{row / 600 % 60:00}:{row / 10 % 60:00} request {row * row % 9973} took {row * row * row % 997} ms"));

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1252)]
    public void A_block_is_dropped_only_where_it_lacks_every_alternative(int codePage)
    {
        using TczBlock block = BlockOf(Log + "\nthe Quartermaster at 172.31.254.199\n", codePage);
        Assert.All(
            ["quartermaster", "RTERMAS", "zeppelinist|quarterm", @"172\.31\.254\.199", @"(xylophonist)?quart\w+", "the quart"],
            pattern => Assert.True(MayMatch(new([pattern]), block, codePage), pattern));
        Assert.All(
            ["zeppelinist", "zeppelinist|xylophonist", @"^\d+ zeppelinist", @"203\.77\.254\.113"],
            pattern => Assert.False(MayMatch(new([pattern]), block, codePage), pattern));
        Assert.False(MayMatch(new(["zeppelinist"]) { SimpleMatch = true }, block, codePage));
        Assert.True(MayMatch(new(["zeppelinist", "quartermaster"]), block, codePage));
    }

    [Theory]
    [InlineData("zeppelinist|zq")]
    [InlineData("(zeppelinist)?")]
    [InlineData(@"\d{4}\s\w{12}")]
    public void A_pattern_that_needs_no_gram_has_no_sieve(string pattern) => Assert.Null(BlockSieve.For(new([pattern])));

    [Fact]
    public void Lines_that_do_not_match_can_be_in_any_block() =>
        Assert.Null(BlockSieve.For(new(["zeppelinist"]) { NotMatch = true }));

    [Theory]
    [InlineData("zeppel\u0130n\u0130st", 65001, false)]
    [InlineData("zeppel\u0130n\u0130st", 1200, false)]
    [InlineData("zeppel\u0130n\u0130st", 1254, false)]
    [InlineData("zep\u00ADpel\u00ADinist", 65001, true)]
    public void Characters_that_stand_in_for_ASCII_keep_their_block(string word, int codePage, bool simpleMatch)
    {
        using TczBlock block = BlockOf($"{Log}\n{word}\n", codePage);
        Assert.True(MayMatch(new(["zeppelinist"]) { SimpleMatch = simpleMatch }, block, codePage));
    }

    [Fact]
    public void Other_characters_stop_no_regular_expression_from_skipping()
    {
        using TczBlock block = BlockOf(Log + "\n\u2018caf\u00E9\u2019\n", 65001);
        Assert.False(MayMatch(new(["zeppelinist"]), block, 65001));
    }

    [Fact]
    public void A_false_index_fails_the_check_although_its_checksum_is_sound()
    {
        using TczBlock honest = BlockOf(Log, 65001);
        byte[] text = Samples.Utf8(Log), other = Samples.Utf8(Log + "\nzeppelinist\n");
        Notes grams = Notes.Of(honest.Notes.Parse().Where(note => note.Tag == BlockNotes.GramsTag));
        using TczBlock lying = TczBlock.Create(other, CodeUnit.Byte, offset: null, Containers.Using("Stored"), grams);
        BlockNotes.Check(honest, text);
        CompressionException failure = Assert.Throws<CompressionException>(() => BlockNotes.Check(lying, other));
        Assert.Equal(CompressionError.CorruptData, failure.Error);
    }

    private static TczBlock BlockOf(string text, int codePage) =>
        TczBlock.Create(Lines.Texts.Encode(text, codePage), CodeUnits.OfCodePage(codePage), offset: null, new());

    private static bool MayMatch(SearchQuery query, TczBlock block, int codePage) =>
        BlockSieve.For(query).MayMatch(block, codePage);
}
