using static TextCompression.Tests.Formats.Tcz.Runs;

namespace TextCompression.Tests.Formats.Tcz;

public class TczSalvagerTests
{
    private static readonly string[] Texts = ["one\n", "two\n", "three\n"];
    private static readonly byte[][] Run = Pieces(Texts);

    [Fact]
    public void Sound_data_gives_no_warning()
    {
        (string text, List<string> warnings) = Salvage(Join([.. Run, .. Run]));
        Assert.Equal("one\ntwo\nthree\none\ntwo\nthree\n", text);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData(0, "bytes 0 to 3 of the original")]
    [InlineData(1, "bytes 4 to 7 of the original")]
    [InlineData(2, "bytes 8 to 13 of the original")]
    public void Damage_anywhere_in_a_block_costs_that_block_alone(int block, string missing)
    {
        for (int position = 0; position < Run[block].Length; position++)
        {
            byte[][] pieces = Pieces(Texts);
            pieces[block][position] ^= 0x11;
            (string text, List<string> warnings) = Salvage(Join(pieces));
            Assert.Equal(string.Concat(Texts.Where((_, number) => number != block)), text);
            Assert.Contains(missing, Assert.Single(warnings));
        }
    }

    [Fact]
    public void A_cut_says_where_the_loss_begins()
    {
        (string text, List<string> warnings) = Salvage(Join(Run[0], Run[1], Run[2][..9]));
        Assert.Equal("one\ntwo\n", text);
        Assert.Contains("Whatever followed byte 7", Assert.Single(warnings));
    }

    [Fact]
    public void A_part_behind_a_torn_one_is_recovered()
    {
        Assert.Equal("one\none\ntwo\nthree\n", Salvage(Join([Run[0], Run[1][..9], .. Run])).Text);
    }

    [Fact]
    public void Blocks_inside_a_damaged_block_are_not_taken_for_ours()
    {
        byte[] outer = Containers.Using("Stored").Write(Join(Run));
        outer[^1] ^= 1;
        Assert.Equal("", Salvage(outer).Text);
    }
}
