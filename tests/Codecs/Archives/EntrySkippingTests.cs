using System.Text;
using TextCompression.Codecs.Archives.Tcz;
using TextCompression.Codecs.Formats;
using TextCompression.Codecs.Lines;
using TextCompression.Codecs.Search;
using TextCompression.Codecs.Times;
using static TextCompression.Tests.Archives.WrittenArchives;

namespace TextCompression.Tests.Archives;

/// <summary>Each block's payload is spoiled in a way that only decoding shows, so a search that passes has skipped it.</summary>
public sealed class EntrySkippingTests
{
    /// <summary>No entry ends with a newline, and every other one has a byte order mark.</summary>
    private static readonly Item[] Days =
        [.. Enumerable.Range(0, 60).Select(day => FileOf($"{day}.log", LogOf(day, day == 30 ? 900 : 1 + (day % 7 * 9))))];

    [Fact]
    public void A_search_by_time_finds_what_it_finds_in_each_file_alone()
    {
        byte[] file = Tcz(Days);
        for (int day = 0; day < Days.Length; day += 3)
        {
            TimeQuery times = Day(day);
            Assert.Equal(
                Days.SelectMany(item => Hits("request", Lines.Texts.Open(item.Content), times)
                    .Select(hit => $"{item.Info.Name}:{hit}")),
                Search(file, "request", times));
        }
    }

    [Fact]
    public void A_search_by_time_decodes_no_block_of_other_days()
    {
        Item[] items = [.. Days.Where(item => item.Content.Length is > 1100 and < 4000)];
        byte[] file = Spoiled(Tcz(items), block => block.Offset > 5000);
        Assert.Equal(19, Search(file, "request", Day(2)).Count);
        Assert.Throws<CompressionException>(() => Search(file, "request", Day(31)));
    }

    [Fact]
    public void A_search_decodes_no_block_that_lacks_its_word_unless_an_entry_there_is_not_text()
    {
        Item[] logs = [.. Samples.Log(600_000, 1).Chunk(5000).Select((part, number) => FileOf($"{number}.log", part))];
        byte[] file =
            [.. Spoiled(Tcz(logs, new()), _ => true), .. Tcz([.. logs, FileOf("last", Samples.Utf8("a zeppelin"))], new())];
        Assert.Equal(["last:1"], Search(file, "zeppelin"));

        using TczArchive archive = Open(Tcz([logs[0], FileOf("a.gz", Containers.Using("GZip").Write(logs[1].Content))]));
        Assert.Equal([true, false], archive.Entries().Select(entry => entry.IsKnownText));
    }

    [Fact]
    public void The_tail_of_a_long_entry_needs_only_its_last_blocks()
    {
        using TczArchive archive = Open(Spoiled(Tcz(Days[29..32]), block => block.Offset < 20_000));
        Assert.Equal(
            Lines.Texts.LinesOf(Encoding.UTF8.GetString(Days[30].Content))[^3..],
            TczEntryText.For(archive.Named("30.log").Single(), new(), "30.log").Tail(3));
    }

    private static byte[] LogOf(int day, int lines) =>
        Samples.Utf8((day % 2 == 0 ? "\uFEFF" : "") + string.Join('\n', Enumerable.Range(0, lines)
            .Select(line =>
                $"{new DateTime(2026, 1, 1).AddDays(day).AddMinutes(line):s} INFO request {line} was answered in good time")));

    private static TimeQuery Day(int day) =>
        new() { Window = new(new DateTime(2026, 1, 1).AddDays(day), new DateTime(2026, 1, 2).AddDays(day), TimeZoneInfo.Utc) };

    private static IEnumerable<long> Hits(string pattern, TextSource text, TimeQuery times) =>
        new TextSearch(new([pattern])).Run(text, times).SelectMany(hits => hits).Select(hit => hit.Number);

    private static List<string> Search(byte[] file, string pattern, TimeQuery times = null)
    {
        using TczArchive archive = Open(file, new());
        TextSearch search = new(new([pattern]));
        return
        [
            .. from entry in archive.Entries()
               from hits in search.Run(TczEntryText.For(entry, new(), entry.Info.Name), times)
               from hit in hits
               select $"{entry.Info.Name}:{hit.Number}",
        ];
    }

    /// <summary>Changes the checksum of the original bytes, which the stored checksum does not cover.</summary>
    private static byte[] Spoiled(byte[] file, Func<ArchiveBlock, bool> isChosen)
    {
        foreach (ArchiveBlock block in new ArchiveIndex(new SourceBuffer(new MemoryStream(file)), default).Blocks.Where(isChosen))
        {
            file[block.Position + block.Entry.StoredLength - 1] ^= 1;
        }

        return file;
    }
}
