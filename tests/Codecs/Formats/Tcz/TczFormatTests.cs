using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Golden;
using static TextCompression.Tests.Support.Containers;

namespace TextCompression.Tests.Formats.Tcz;

public class TczFormatTests
{
    private static readonly byte[] Log = Samples.Log(3_500_000, 1);
    private static readonly byte[][] Run = Runs.Pieces("one\n", "two\n", "three\n");
    private static readonly byte[] Sole = Using("Stored").Write(Samples.Utf8("alone\n"));

    [Fact]
    public void A_short_string_costs_at_most_16_bytes_of_framing()
    {
        WriterSettings text = Using("Stored") with { Encoding = RecordedEncoding.Utf8 };
        Assert.All([0, 1, 127, 1000], length => Assert.InRange(text.Write(Samples.Prose(length, 1)).Length - length, 1, 16));
    }

    [Fact]
    public void A_megabyte_is_one_block()
    {
        Assert.Single(IndexOf(Using("Stored").Write(Log[..(1 << 20)])).Blocks);
    }

    [Theory]
    [InlineData(CompressionLevel.Optimal, true, 65001, 4)]
    [InlineData(CompressionLevel.Optimal, true, 1200, 8)]
    [InlineData(CompressionLevel.Optimal, false, 65001, 8)]
    [InlineData(CompressionLevel.SmallestSize, true, 65001, 8)]
    public void Only_the_default_gives_logs_shorter_blocks(CompressionLevel level, bool isLog, int codePage, int megabytes)
    {
        string text = System.Text.Encoding.UTF8.GetString(isLog ? Samples.Log(2000, 1) : Samples.Prose(2000, 1));
        WriterSettings settings = new() { Method = new() { Level = level }, ExpectedLength = 1L << 32 };
        byte[] piece = Lines.Texts.Encode(text, codePage);
        Assert.Equal(megabytes << 20, BlockCutter.PlanBlockSize(settings, CodeUnits.OfCodePage(codePage), piece));

        using BlockCutter cutter = new(settings);
        ReadOnlySpan<byte> input = GoldenFile.Concat(Enumerable.Repeat(piece, (9 << 20) / piece.Length));
        using ByteBuffer block = cutter.Add(ref input);
        Assert.InRange(block.Length, (megabytes << 20) - piece.Length, megabytes << 20);
    }

    [Fact]
    public void An_idle_thread_does_not_change_the_bytes_of_a_block()
    {
        byte[] mixed = [.. Samples.Log(100_000, 2), .. Samples.Prose(100_000, 2)];
        byte[] packed = (Using("Columns") with { Threads = 1 }).Write(mixed);
        Assert.Equal(packed, (Using("Columns") with { Threads = 3 }).Write(mixed).AsSpan());
        Assert.Equal(mixed, Read(packed).AsSpan());
    }

    [Fact]
    public void Threads_and_piece_lengths_do_not_change_the_bytes()
    {
        byte[] packed = (Using("RunLength") with { Threads = 1 }).Write(Log);
        Assert.Equal(packed, (Using("RunLength") with { Threads = 5 }).Write(Log, pieceLength: 4093).AsSpan());
        Assert.Equal(Log, Read(packed, new() { Threads = 1 }).AsSpan());
        Assert.Equal(Log, Read(packed, new() { Threads = 5 }).AsSpan());
    }

    [Fact]
    public void Blocks_end_with_lines_and_the_index_counts_them()
    {
        TczIndex index = IndexOf(Using("Stored").Write(Log));
        Assert.Equal(4, index.Blocks.Count);
        Assert.Equal(Log.AsSpan().Count((byte)'\n'), index.Blocks.Sum(block => block.Entry.LineCount));

        int offset = index.Blocks.Take(2).Sum(block => block.Entry.OriginalLength);
        using FormatReader rest = index.ReadFrom(2, new());
        Assert.Equal((byte)'\n', Log[offset - 1]);
        Assert.Equal(Log.AsSpan(offset), rest.ReadAll(int.MaxValue).AsSpan());
    }

    [Fact]
    public void Appended_parts_read_as_one()
    {
        byte[] joined = Runs.Join([Sole, .. Run, Sole, .. Run]);
        Assert.Equal(Samples.Utf8("alone\none\ntwo\nthree\nalone\none\ntwo\nthree\n"), Read(joined));
        Assert.Equal([0, 0, 1, 2, 0, 0, 1, 2], IndexOf(joined).Blocks.Select(block => block.NumberInPart));
    }

    [Fact]
    public void Every_cut_is_seen_except_where_an_append_began()
    {
        byte[] joined = Runs.Join([.. Run, Sole]);
        foreach (int length in Enumerable.Range(1, joined.Length - 1).Where(length => length != joined.Length - Sole.Length))
        {
            Assert.Equal(CompressionError.TruncatedData, ErrorOf(() => Read(joined[..length])));
            Assert.Throws<CompressionException>(() => IndexOf(joined[..length]));
        }
    }

    [Fact]
    public void Every_changed_bit_is_seen()
    {
        byte[] joined = Runs.Join([.. Run, Sole]);
        for (int bit = 0; bit < 8 * joined.Length; bit++)
        {
            byte[] damaged = [.. joined];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<CompressionException>(() => Read(damaged));
        }
    }

    [Theory]
    [InlineData(1, 2, 3)]
    [InlineData(0, 2, 3)]
    [InlineData(0, 1, 3)]
    [InlineData(0, 2, 1, 3)]
    [InlineData(0, 1, 1, 2, 3)]
    [InlineData(0, 1, 2, 3, 3)]
    public void A_missing_repeated_or_moved_block_is_corrupt(params int[] order)
    {
        Assert.Equal(CompressionError.CorruptData, ErrorOf(() => Read(Runs.Join(order.Select(number => Run[number])))));
    }

    [Fact]
    public void The_blocks_before_a_cut_are_returned_first()
    {
        using SourceBuffer source = new(new MemoryStream(Runs.Join(Run[0], Run[1][..^2])));
        using FormatReader reader = FormatCatalog.Tcz.CreateReader(source, new());
        Assert.Equal(Samples.Utf8("one\n"), reader.Read().ToArray());
        Assert.Equal(CompressionError.TruncatedData, ErrorOf(() => reader.Read()));
    }

    [Fact]
    public void A_later_version_is_named_as_such()
    {
        byte[] later = [.. Sole[..4], FormatVersions.Latest + 1, .. Sole[5..]];
        Assert.Equal(CompressionError.UnsupportedVersion, ErrorOf(() => Read(later)));
    }

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1201, true)]
    [InlineData(12000, false)]
    [InlineData(1252, false)]
    public void The_encoding_is_recorded(int codePage, bool hasPreamble)
    {
        RecordedEncoding encoding = new(codePage, hasPreamble);
        using SourceBuffer source = new(new MemoryStream((Using("Stored") with { Encoding = encoding }).Write([])));
        using FormatReader reader = FormatCatalog.Tcz.CreateReader(source, new());
        Assert.Equal(encoding, reader.Encoding);
    }

    [Fact]
    public void A_chain_that_keeps_expanding_stops_at_the_stage_limit()
    {
        WriterSettings growing = Using(string.Join("+", Enumerable.Repeat("ModifiedRunLength+RunLength", 4)));
        Assert.Equal(CompressionError.LimitExceeded, ErrorOf(() => growing.Write(Samples.Random(1 << 20, 1))));
    }

    private static TczIndex IndexOf(byte[] packed) => new(new SourceBuffer(new MemoryStream(packed)));
}
