using System.IO.Hashing;
using System.Text;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Formats.Tcz;
using TextCompression.Codecs.Lines;
using TextCompression.Golden;
using static TextCompression.Tests.Support.Containers;

namespace TextCompression.Tests.Formats.Tcz;

/// <summary>What version 2 adds, and how it lives beside version 1.</summary>
public class TczVersionTests
{
    private const int VersionAt = 4;
    private const int Plain = 1000, Required = 1001, Indexed = 1002;

    private static readonly byte[] Log = Samples.Log(100_000, 1);
    private static readonly Note Unindexed = new(Plain, Samples.Utf8("abc")), Repeated = new(Indexed, Samples.Utf8("de"));

    /// <summary>A run whose middle block alone is of version 1.</summary>
    private static readonly byte[][] Mixed = Runs.Pieces(
        ("one\n", Notes.Of([Unindexed, Repeated])), ("two\n", default), ("three\n", Notes.Of([Unindexed])));

    [Theory]
    [InlineData("Columns", 2)]
    [InlineData("Auto", 2)]
    [InlineData("Utf16+Columns+Huffman", 2)]
    [InlineData("Stored+Auto", 2)]
    [InlineData("Stored+Auto+Huffman", 2)]
    [InlineData("BlockSort", 1)]
    [InlineData("Lzh+Auto", 1)]
    public void A_block_has_the_lowest_version_that_can_hold_it(string chain, int version)
    {
        byte[] packed = Using(chain).Write(Log);
        Assert.Equal(version, packed[VersionAt]);
        Assert.Equal(Log, Read(packed).AsSpan());
    }

    [Fact]
    public void A_short_string_stays_in_version_1() => Assert.Equal(1, Using("Auto").Write(Samples.Prose(100, 1))[VersionAt]);

    [Fact]
    public void Version_2_costs_five_bytes()
    {
        using TczBlock block = TczBlock.Create(Log, CodeUnit.Byte, null, Using("Columns"), default(Notes));
        Assert.Equal(5, block.Bytes.Length - AsVersion1(block).Length);
    }

    [Theory]
    [InlineData("Columns")]
    [InlineData("Stored+Auto+Huffman")]
    public void A_later_id_in_version_1_is_damage_even_with_a_right_checksum(string chain)
    {
        using TczBlock block = TczBlock.Create(Log, CodeUnit.Byte, null, Using(chain));
        CompressionException failure = Assert.Throws<CompressionException>(() => Read(AsVersion1(block)));
        Assert.Equal(CompressionError.CorruptData, failure.Error);
        Assert.Contains("id 45 in version 1", failure.Message);
    }

    [Fact]
    public void Damage_to_the_payload_is_found_before_decoding()
    {
        byte[] packed = Using("Columns").Write(Log);
        packed[packed.Length / 2] ^= 1;
        Assert.Contains("checksum of its stored bytes", Assert.Throws<CompressionException>(() => Read(packed)).Message);
    }

    [Fact]
    public void The_index_gives_the_indexed_notes_from_behind_and_by_walking()
    {
        byte[] sole = Using("Stored").Write([1]);
        foreach (byte[] packed in new[] { Runs.Join(Mixed), Runs.Join([.. Mixed, sole]) })
        {
            IReadOnlyList<IndexedBlock> blocks = IndexOf(packed).Blocks;
            Note note = Assert.Single(blocks.SelectMany(block => block.Entry.Notes.Parse()));
            Assert.Equal((Indexed, "de"), (note.Tag, Encoding.UTF8.GetString(note.Value)));
            Assert.False(blocks[0].Entry.Notes.IsEmpty);
        }
    }

    [Fact]
    public void An_end_mark_is_of_version_2_only_if_it_repeats_a_note()
    {
        Assert.Equal([2, 1, 2, 2], Mixed.Select(piece => (int)piece[VersionAt]));
        Assert.Equal([2, 1], Runs.Pieces(("one\n", Notes.Of([Unindexed]))).Select(piece => (int)piece[VersionAt]));
    }

    [Fact]
    public void An_end_mark_with_other_notes_than_its_blocks_is_damage()
    {
        byte[][] other = Runs.Pieces(("one\n", Notes.Of([Repeated with { Value = Samples.Utf8("DE") }])));
        byte[] block = Runs.Pieces(("one\n", Notes.Of([Repeated])))[0];
        Assert.Equal(CompressionError.CorruptData, ErrorOf(() => Read(Runs.Join(block, other[1]))));
    }

    [Fact]
    public void An_end_mark_of_a_later_version_is_named_as_such()
    {
        byte[] packed = Runs.Join(Mixed);
        packed[^(Mixed[^1].Length - VersionAt)] = FormatVersions.Latest + 1;
        Assert.Equal(CompressionError.UnsupportedVersion, ErrorOf(() => Read(packed)));
        Assert.Equal(CompressionError.UnsupportedVersion, ErrorOf(() => IndexOf(packed)));
    }

    [Theory]
    [InlineData(Required)]
    [InlineData(Required | Indexed)]
    public void An_unknown_required_note_is_refused_also_by_salvage(int tag)
    {
        byte[] packed = Runs.Join(Runs.Pieces(("one\n", Notes.Of([Unindexed, new(tag, new([]))]))));
        Assert.Equal(CompressionError.UnsupportedVersion, ErrorOf(() => Read(packed)));
        (string text, List<string> warnings) = Runs.Salvage(packed);
        Assert.Empty(text);
        Assert.Contains("Update TextCompression", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(new byte[] { 4, 0, 4, 0 })]
    [InlineData(new byte[] { 8, 0, 4, 0 })]
    [InlineData(new byte[] { 4, 2, 0 })]
    [InlineData(new byte[] { 4 })]
    public void A_malformed_row_is_damage_even_with_right_checksums(byte[] row)
    {
        using TczBlock block = TczBlock.Create("one"u8, CodeUnit.Byte, null, Using("Stored"), new(row));
        Assert.Equal(CompressionError.CorruptData, ErrorOf(() => Read(block.Bytes.ToArray())));
    }

    [Fact]
    public void Notes_may_be_longer_than_the_look_ahead()
    {
        Notes notes = Notes.Of([new(Indexed, Samples.Random(3 * SourceBuffer.Capacity, 1))]);
        byte[][] run = Runs.Pieces(("one\n", notes), ("two\n", notes));
        byte[] packed = Runs.Join([.. run, Using("Stored").Write(Samples.Utf8("three\n")), .. run]);
        Assert.Equal(Samples.Utf8("one\ntwo\nthree\none\ntwo\n"), Read(packed));
        Assert.Equal(4, IndexOf(packed).Blocks.Count(block => block.Entry.Notes.Bytes.SequenceEqual(notes.Bytes)));
    }

    [Fact]
    public void Every_cut_and_every_changed_bit_is_seen()
    {
        byte[] packed = Runs.Join(Mixed);
        foreach (int length in Enumerable.Range(1, packed.Length - 1))
        {
            Assert.Equal(CompressionError.TruncatedData, ErrorOf(() => Read(packed[..length])));
            Assert.Throws<CompressionException>(() => IndexOf(packed[..length]));
        }

        foreach (int bit in Enumerable.Range(0, 8 * packed.Length))
        {
            byte[] damaged = [.. packed];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Throws<CompressionException>(() => Read(damaged));
        }
    }

    [Fact]
    public void Salvage_loses_a_damaged_block_alone_and_none_for_its_notes_or_stored_checksum()
    {
        using SourceBuffer source = new(new MemoryStream(Mixed[0]));
        int notesLength = BlockHeader.Peek(source, out int notesStart).NotesLength, length = Mixed[0].Length;
        for (int position = 0; position < length; position++)
        {
            byte[] packed = Runs.Join(Mixed);
            packed[position] ^= 0x11;
            bool isSpare = (position >= notesStart && position < notesStart + notesLength) || (length - position is > 4 and <= 8);
            (string text, List<string> warnings) = Runs.Salvage(packed);
            Assert.Equal(isSpare ? "one\ntwo\nthree\n" : "two\nthree\n", text);
            Assert.Contains(isSpare ? "Nothing is missing" : "bytes 0 to 3 of the original", Assert.Single(warnings));
        }
    }

    [Fact]
    public void Lines_are_found_through_the_index_of_a_file_that_mixes_versions()
    {
        GoldenFile file = GoldenFiles.Named("Columns2/mixed.tcz");
        string[] lines = Lines(text => text.Lines());
        Assert.Equal(Encoding.UTF8.GetString(file.Original).ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'), lines);
        for (int count = 1; count < lines.Length; count += 97)
        {
            Assert.Equal(lines[^count..], Lines(text => text.Tail(count)));
            Assert.Equal(lines[count..], Lines(text => text.Lines(skip: count)));
        }

        string[] Lines(Func<TextSource, IEnumerable<string>> read)
        {
            using SourceBuffer source = new(new MemoryStream(file.Bytes));
            return [.. read(new TczTextSource(source, new()))];
        }
    }

    private static TczIndex IndexOf(byte[] packed) => new(new SourceBuffer(new MemoryStream(packed)));

    private static byte[] AsVersion1(TczBlock block)
    {
        using ByteBuffer bytes = new();
        (block.Header with { Version = FormatVersions.First }).WriteTo(bytes);
        bytes.Write(block.Payload);
        bytes.WriteUInt32(Crc32.HashToUInt32([.. bytes.Span, .. Log]));
        return bytes.ToArray();
    }
}
