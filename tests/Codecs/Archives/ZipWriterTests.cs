using System.IO.Compression;
using TextCompression.Codecs.Archives;
using TextCompression.Codecs.Archives.Zip;
using TextCompression.Codecs.Formats;
using static TextCompression.Tests.Archives.WrittenArchives;
using RuntimeZip = System.IO.Compression.ZipArchive;

namespace TextCompression.Tests.Archives;

/// <summary>The runtime's reader and unzip judge what is written.</summary>
public sealed class ZipWriterTests
{
    private static readonly WriterSettings Fast = new() { Method = new() { Level = Codecs.CompressionLevel.Fastest } };
    private static readonly Item Short = FileOf("журнал/app.log", Samples.Log(3000, 1));
    private static readonly Item Long =
        FileOf("long.log", [.. Enumerable.Repeat(Short.Content, 1800).SelectMany(bytes => bytes)]);

    [Fact]
    public void Entries_come_back_with_their_names_and_modes() =>
        AnyItems.ForAll(items => AssertHolds(items, Zip(items)), cases: 30);

    [Fact]
    public void An_entry_whose_content_fails_leaves_no_trace() => AssertHolds(
        [Short, Long, Short], Zip([Short, Short with { FailsAt = 1000 }, Long with { FailsAt = 5_000_000 }, Long, Short]));

    [Fact]
    public void Unzip_finds_no_fault_in_long_entries_nor_in_more_than_65535_and_tells_their_times()
    {
        Item dated = Short with { Info = Short.Info with { LastWriteUtc = new(2026, 3, 1, 14, 0, 31, DateTimeKind.Utc) } };
        Item[] items = [dated, Long, .. Enumerable.Range(0, ushort.MaxValue).Select(number => FileOf($"{number}", []))];
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, Zip(items));
            using (RuntimeZip zip = ZipFile.OpenRead(path))
            {
                Assert.Equal(items.Length, zip.Entries.Count);
            }

            Tool.Run("unzip", [], "-tq", path);
            Assert.Contains(
                "2026 Mar 1 14:00:31 UTC", System.Text.Encoding.UTF8.GetString(Tool.Run("unzip", [], "-Zv", path, "*app.log")));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void Another_zip_is_taken_over_with_its_comment()
    {
        using MemoryStream older = new();
        using (RuntimeZip zip = new(older, ZipArchiveMode.Create, leaveOpen: true) { Comment = "from the vendor" })
        {
            using Stream entry = zip.CreateEntry(Short.Info.Name).Open();
            entry.Write(Short.Content);
        }

        byte[] longer = Zip([Short, Long], older.ToArray());
        AssertHolds([Short, Short, Long], longer);
        using RuntimeZip result = new(new MemoryStream(longer));
        Assert.Equal("from the vendor", result.Comment);
    }

    [Fact]
    public void A_zip_that_is_cut_or_has_other_bytes_around_it_is_not_taken_over()
    {
        byte[] zip = Zip([Short]);
        Assert.All<byte[]>(
            [zip[..^1], [.. zip, 1], [.. "MZ"u8, .. zip]], older => Assert.Throws<CompressionException>(() => Zip([], older)));
    }

    private static byte[] Zip(Item[] items, byte[] older = null) => Write(items, stream =>
    {
        ZipWriter writer = new(stream, Fast);
        _ = older is null ? default : writer.TakeOver(new(new MemoryStream(older)));
        return writer;
    });

    private static void AssertHolds(Item[] expected, byte[] file)
    {
        using RuntimeZip zip = new(new MemoryStream(file));
        Assert.Equal(
            expected.Select(item => item.Info.Name + (item.Info.Kind == EntryKind.Folder ? "/" : "")),
            zip.Entries.Select(entry => entry.FullName));
        foreach ((Item item, ZipArchiveEntry entry) in expected.Zip(zip.Entries))
        {
            using MemoryStream content = new();
            entry.Open().CopyTo(content);
            Assert.True(item.Content.AsSpan().SequenceEqual(content.ToArray()));
            Assert.Equal(System.IO.Hashing.Crc32.HashToUInt32(item.Content), entry.Crc32);
            Assert.True(item.Info.UnixMode is null || item.Info.UnixMode == ((entry.ExternalAttributes >> 16) & 0xFFF));
        }
    }
}
